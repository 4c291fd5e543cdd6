// Opens each report in the JSON list on standard input, and works it with the keyboard alone.
import { inspect } from "./browser.js";

async function work(page) {
  const press = key => page.keyboard.press(key);
  const focused = selector => page.evaluate(wanted => document.activeElement.matches(wanted), selector);
  const heading = () => page.locator("#panel h3 bdi").allTextContents();
  const column = number => page.locator(`#edges tbody tr:visible td:nth-child(${number})`).allTextContents();
  async function tabTo(selector) {
    for (let stops = 0; !await focused(selector); stops++) {
      if (stops === 40) throw new Error(`Tab does not reach ${selector}`);
      await press("Tab");
    }
  }

  const seen = { nodes: await page.locator(".node > text").allTextContents() };
  if (await page.locator("#panel").count() === 0) return seen;

  seen.first = await heading();
  seen.plots = await page.locator("#panel .plot").count();
  await tabTo(".edge");
  await press("ArrowRight");
  seen.next = await heading();

  await tabTo("#edges input");
  await page.keyboard.type("no such variable");
  seen.filtered = (await column(1)).length;
  await press("ControlOrMeta+a");
  await press("Backspace");

  await tabTo("#edges th:nth-child(6) button");
  await press("Enter");
  await press("Enter");
  seen.strengths = await column(6);

  await tabTo("#edges td button");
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
