// Opens the report on standard input, corrects it, takes its downloads, and looks at it on a phone and in print.
import { text } from "node:stream/consumers";
import { inspect, open } from "./browser.js";

async function download(page, button) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.click(button)]);
  return text(await file.createReadStream());
}

// What sticks out of the page or is cut off, of the parts that must not scroll.
const clipped = (page, selector) => page.$$eval(selector, parts => parts
  .filter(part => part.checkVisibility())
  .filter(part => part.getBoundingClientRect().right > innerWidth
    || part.scrollWidth > part.clientWidth + 1 || part.scrollHeight > part.clientHeight + 1)
  .map(part => part.outerHTML.slice(0, 80)));

await inspect(async (page, html) => {
  await open(page, html);
  const seen = { ends: await page.locator("#panel h3 bdi").allTextContents() };
  await page.click("#panel >> text=Confirm");
  await page.click("#panel >> text=Reverse");
  for (const column of [2, 3]) {
    await page.selectOption("[name=column]", { index: column });
    await page.click("text=a pure cause");
  }
  await page.click("[data-undo=last]");
  await page.reload();
  seen.knowledge = await download(page, "[data-save]");
  seen.picture = await download(page, "[data-picture]");

  await page.setViewportSize({ width: 360, height: 700 });
  seen.phone = await clipped(page, "main, .warnings, .bar, .bar li, .zoom button, figure, #review, #status");
  seen.legendWidth = (await page.locator(".bar ul").boundingBox()).width;

  await page.setViewportSize({ width: 680, height: 960 });
  await page.emulateMedia({ media: "print" });
  seen.print = await clipped(page, "main, .table, table, .canvas, figure");
  seen.breaks = await page.$$eval("figure", figures => figures.map(figure => getComputedStyle(figure).breakInside));
  return seen;
});
