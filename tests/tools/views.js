// Opens the report on standard input, which has a variable b, and goes through the choices of what to show.
import { inspect } from "./browser.js";

await inspect(async (page, html) => {
  const texts = selector => page.locator(selector).allTextContents();
  const look = async () => ({
    drawn: await page.locator(".canvas .edge:not(.off)").count(),
    nodes: (await texts(".node:visible > text")).sort(),
    rows: (await texts("#edges td button:visible")).map(edge => edge.replace(/\W/g, "")),
    selected: await texts("#panel h3 bdi"),
    tally: await texts("#view [role=status]:visible"),
  });
  const steps = {
    opened: () => page.setContent(html),
    decided: () => page.check("[name=unsure]"),
    around: () => page.locator(".node > text", { hasText: /^b$/ }).click(),
    withWeak: () => page.uncheck("[name=faint]"),
    all: () => page.click("#edges .tally button"),
  };

  const seen = {};
  for (const [name, step] of Object.entries(steps)) {
    await step();
    seen[name] = await look();
  }
  return seen;
});
