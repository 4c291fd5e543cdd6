import { text } from "node:stream/consumers";
import { chromium } from "playwright-core";

// Shows a saved page at an address of its own, so that it can be reloaded. Nothing is fetched.
export async function open(page, html) {
  await page.route("http://report.invalid/", route => route.fulfill({ contentType: "text/html", body: html }));
  await page.goto("http://report.invalid/");
}

export async function tabTo(page, selector) {
  for (let stops = 0; !await page.evaluate(wanted => document.activeElement.matches(wanted), selector); stops++) {
    if (stops === 120) throw new Error(`Tab does not reach ${selector}`);
    await page.keyboard.press("Tab");
  }
}

// Hands `look` a page in the Chromium that the first argument names, and the text of standard input.
// Prints what `look` returns as JSON, with every console error and every request, none of which is let through but
// to the test's own server, whose address is the second argument.
export async function inspect(look) {
  const input = await text(process.stdin);
  const browser = await chromium.launch({ executablePath: process.argv[2], args: ["--disable-gpu", "--disable-quic"] });
  try {
    const page = await browser.newPage({ viewport: { width: 1200, height: 900 } });
    const faults = [];
    page.on("pageerror", error => faults.push(`error: ${error.message}`));
    page.on("console", message => message.type() === "error" && faults.push(`console: ${message.text()}`));
    page.on("dialog", dialog => { faults.push(`dialog: ${dialog.message()}`); dialog.dismiss(); });
    await page.route("**/*", route => {
      const url = route.request().url();
      if (process.argv[3] && url.startsWith(process.argv[3])) return route.continue();
      faults.push(`request: ${url}`);
      return route.abort();
    });
    console.log(JSON.stringify({ ...await look(page, input), faults }));
  } finally {
    await browser.close();
  }
}
