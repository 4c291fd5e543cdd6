// Opens the report on standard input, which has a variable b, and goes through the choices of what to show.
import { inspect, open } from "./browser.js";

await inspect(async (page, html) => {
  const texts = selector => page.locator(selector).allTextContents();
  const look = async () => ({
    drawn: await page.locator(".canvas .edge:not(.off)").count(),
    nodes: (await texts(".node:visible > text")).sort(),
    rows: (await texts("#edges td button:visible")).map(edge => edge.replace(/\W/g, "")),
    selected: await texts("#panel h3 bdi"),
    rowTally: await texts("#edges [role=status]:visible"),
    tally: await texts("#view [role=status]:visible"),
  });
  const steps = {
    opened: () => open(page, html),
    decided: () => page.check("[name=unsure]"),
    around: () => page.locator(".node > text", { hasText: /^b$/ }).click(),
    reloaded: () => page.reload(),
    withWeak: () => page.uncheck("[name=faint]"),
    found: () => page.fill(".filter input", "w1"),
    all: () => page.click("#edges .tally button"),
  };

  const seen = {};
  for (const [name, step] of Object.entries(steps)) {
    await step();
    seen[name] = await look();
  }
  return seen;
});
