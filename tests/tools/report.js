// Opens each report in the JSON list on standard input, and works it with the keyboard alone.
import { inspect, tabTo } from "./browser.js";

async function work(page) {
  const press = key => page.keyboard.press(key);
  const focused = selector => page.evaluate(wanted => document.activeElement.matches(wanted), selector);
  const heading = () => page.locator("#panel h3 bdi").allTextContents();
  const column = number => page.locator(`#edges tbody tr:visible td:nth-child(${number})`).allTextContents();

  const seen = { nodes: await page.locator(".node > text").allTextContents() };
  if (await page.locator("#panel").count() === 0) return seen;

  seen.first = await heading();
  seen.plots = await page.locator("#panel figure").count();
  await tabTo(page, ".edge");
  await press("ArrowRight");
  seen.next = await heading();

  await tabTo(page, "#edges input");
  await page.keyboard.type("no such variable");
  seen.filtered = (await column(1)).length;
  await press("ControlOrMeta+a");
  await press("Backspace");

  await tabTo(page, "#edges th:nth-child(6) button");
  await press("Enter");
  await press("Enter");
  seen.strengths = await column(6);

  await tabTo(page, "#edges td button");
  await press("Enter");
  seen.chosen = await heading();
  seen.panelFocused = await focused("#panel");
  await press("Escape");
  seen.returned = await focused("#edges td button");
  return seen;
}

await inspect(async (page, input) => {
  const reports = [];
  for (const html of JSON.parse(input)) {
    await page.goto("about:blank");
    await page.setContent(html);
    reports.push(await work(page));
  }
  return { reports };
});
