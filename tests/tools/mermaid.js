/* global mermaid */
// Parses and draws the flowchart on standard input with Mermaid.
import { fileURLToPath } from "node:url";
import { inspect } from "./browser.js";

await inspect(async (page, chart) => {
  await page.addScriptTag({ path: fileURLToPath(new URL("node_modules/mermaid/dist/mermaid.min.js", import.meta.url)) });
  return page.evaluate(async source => {
    document.body.innerHTML = (await mermaid.render("chart", source)).svg;
    const diagram = await mermaid.mermaidAPI.getDiagramFromText(source);
    return {
      labels: [...document.querySelectorAll(".node")].map(node => node.textContent),
      strokes: diagram.db.getEdges().map(edge => edge.stroke),
    };
  }, chart);
});
