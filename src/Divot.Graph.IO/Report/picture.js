/* global all, on, download, drawing */

// Saves the drawing as it is shown, with its legend, as an SVG file that needs no style sheet.

function shape(name, attributes, ...children) {
  const element = document.createElementNS(drawing().namespaceURI, name);
  Object.entries(attributes).forEach(([key, value]) => element.setAttribute(key, value));
  element.append(...children);
  return element;
}

on("click", "[data-picture]", () => {
  const [margin, line, indent, letter] = [14, 20, 68, 6.4];
  const picture = drawing().cloneNode(true);
  all(".off, .halo, :scope > rect", picture).forEach(element => element.remove());

  const box = drawing().viewBox.baseVal;
  const entries = all(".bar li");
  const longest = Math.max(0, ...entries.map(entry => entry.lastChild.textContent.length));
  const width = Math.max(box.width, 2 * margin + indent + letter * longest);
  const height = box.height + entries.length * line + margin;
  picture.prepend(shape("rect", { x: box.x, y: box.y, width, height, fill: "#fff" }));
  picture.append(...entries.map((entry, place) => shape(
    "g",
    { transform: `translate(${box.x + margin} ${box.y + box.height + place * line})` },
    ...entry.firstChild.cloneNode(true).childNodes,
    shape("text", { x: indent, y: 14, "font-size": 12 }, entry.lastChild.textContent))));
  for (const [key, value] of Object.entries({ width, height, viewBox: `${box.x} ${box.y} ${width} ${height}` })) {
    picture.setAttribute(key, value);
  }
  download("graph.svg", "image/svg+xml", new XMLSerializer().serializeToString(picture));
});
