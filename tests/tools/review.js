// Reviews the chain a - b - c - d at the address on standard input, by keyboard and at the width of a phone.
import { inspect, tabTo } from "./browser.js";

await inspect(async (page, address) => {
  const texts = selector => page.locator(selector).allTextContents();
  async function press(selector) {
    await tabTo(page, selector);
    await page.evaluate(() => document.querySelector("#status p").replaceChildren());
    await page.keyboard.press("Enter");
    await page.waitForFunction(() => !/^(Solving…)?$/.test(document.querySelector("#status p").textContent));
  }

  async function onEdge(ends, action) {
    await page.locator("#edges td button", { hasText: new RegExp(`^[${ends}]\\W+[${ends}]$`) }).press("Enter");
    await page.locator(`#panel [data-correct='${action}']`).waitFor();
    await press(`#panel [data-correct='${action}']`);
  }

  const steps = {
    opened: () => page.goto(address),
    answered: async () => {
      await page.selectOption("[name=column]", "a");
      await press("[data-mark=exogenous]");
    },
    refused: () => onEdge("ab", '["require","b","a"]'),
    removed: () => onEdge("cd", '["drop","c","d"]'),
    reloaded: () => page.reload(),
    undone: () => press("[data-undo=last]"),
    saved: () => press("[data-save]"),
  };

  await page.setViewportSize({ width: 390, height: 800 });
  const seen = {};
  for (const [name, step] of Object.entries(steps)) {
    await step();
    seen[name] = {
      edges: (await texts("#edges td button")).map(edge => edge.replace(/\W/g, "")).sort(),
      moved: await page.locator(".canvas [data-moved]").count(),
      places: await page.$$eval(".canvas .node rect", boxes => boxes.map(box => box.outerHTML)),
      status: await page.textContent("#status p"),
    };
  }
  return seen;
});
