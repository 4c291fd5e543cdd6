import { text } from "node:stream/consumers";
import { chromium } from "playwright-core";

// Hands `look` a page in the Chromium that the first argument names, and the text of standard input.
// Prints what `look` returns as JSON, with every console error and every request, none of which is let through.
export async function inspect(look) {
  const input = await text(process.stdin);
  const browser = await chromium.launch({ executablePath: process.argv[2], args: ["--disable-gpu", "--disable-quic"] });
  try {
    const page = await browser.newPage({ viewport: { width: 1200, height: 900 } });
    const faults = [];
    page.on("pageerror", error => faults.push(`error: ${error.message}`));
    page.on("console", message => message.type() === "error" && faults.push(`console: ${message.text()}`));
    page.on("dialog", dialog => { faults.push(`dialog: ${dialog.message()}`); dialog.dismiss(); });
    await page.route("**/*", route => { faults.push(`request: ${route.request().url()}`); route.abort(); });
    console.log(JSON.stringify({ ...await look(page, input), faults }));
  } finally {
    await browser.close();
  }
}
