"use strict";

const canvas = document.querySelector(".canvas");
const drawing = canvas.querySelector("svg");

function enableZoom() {
  const { width, height } = drawing.viewBox.baseVal;
  const step = 1.3;
  const smallestLegible = 0.7;
  const largestAtFirst = 1.15;
  let scale = 1;

  function fittingScale() {
    const room = parseFloat(getComputedStyle(canvas).maxHeight);
    return Math.min((canvas.offsetWidth - 26) / width, (room - 10) / height, largestAtFirst);
  }

  function zoom(next) {
    const x = (canvas.scrollLeft + canvas.clientWidth / 2) / canvas.scrollWidth;
    const y = (canvas.scrollTop + canvas.clientHeight / 2) / canvas.scrollHeight;
    scale = Math.min(Math.max(next, fittingScale() / 2), 4);
    drawing.setAttribute("width", width * scale);
    drawing.setAttribute("height", height * scale);
    document.querySelector(".zoom span").hidden = canvas.scrollWidth <= canvas.clientWidth && canvas.scrollHeight <= canvas.clientHeight;
    canvas.scrollTo(x * canvas.scrollWidth - canvas.clientWidth / 2, y * canvas.scrollHeight - canvas.clientHeight / 2);
  }

  const targets = { in: () => scale * step, out: () => scale / step, fit: fittingScale };
  for (const button of document.querySelectorAll("[data-zoom]")) {
    button.addEventListener("click", () => zoom(targets[button.dataset.zoom]()));
  }
  zoom(Math.max(fittingScale(), smallestLegible));
}

function enableSelection(panel) {
  const edges = [...drawing.querySelectorAll("[data-edge]")];
  let selected = Number(panel.dataset.first);
  let opener = null;

  // Scrolls the canvas alone, so that the page stays where the reader is.
  function reveal(edge) {
    const box = edge.getBoundingClientRect();
    const view = canvas.getBoundingClientRect();
    if (box.left < view.left || box.right > view.right || box.top < view.top || box.bottom > view.bottom) {
      canvas.scrollBy((box.left + box.right - view.left - view.right) / 2, (box.top + box.bottom - view.top - view.bottom) / 2);
    }
  }

  // The selected edge is the graph's one tab stop, however many edges there are.
  function select(number) {
    edges[selected].tabIndex = -1;
    selected = number;
    edges[selected].tabIndex = 0;
    document.querySelectorAll("[aria-current]").forEach(element => element.removeAttribute("aria-current"));
    document.querySelectorAll(`[data-edge="${number}"]`).forEach(element => element.setAttribute("aria-current", "true"));
    panel.replaceChildren(document.getElementById(`edge-${number}`).content.cloneNode(true));
    reveal(edges[number]);
  }

  function showPanel(from) {
    opener = from;
    panel.focus({ preventScroll: true });
    panel.scrollIntoView({ block: "nearest" });
  }

  document.addEventListener("click", event => {
    const control = event.target.closest("[data-edge]");
    if (!control) return;
    select(Number(control.dataset.edge));
    if (drawing.contains(control)) panel.scrollIntoView({ block: "nearest" });
    else showPanel(control);
  });

  const moves = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };
  canvas.addEventListener("keydown", event => {
    if (event.target === canvas || event.altKey || event.ctrlKey || event.metaKey) return;
    if (event.key in moves) {
      select((selected + moves[event.key] + edges.length) % edges.length);
      edges[selected].focus({ preventScroll: true });
    } else if (event.key === "Enter" || event.key === " ") {
      showPanel(edges[selected]);
    } else {
      return;
    }
    event.preventDefault();
  });

  panel.addEventListener("keydown", event => {
    if (event.key === "Escape") opener?.focus();
  });
  select(selected);
}

function enableSorting(table) {
  const collator = new Intl.Collator("en", { numeric: true });
  const headings = [...table.tHead.rows[0].cells];
  const body = table.tBodies[0];
  headings.forEach((heading, column) => heading.addEventListener("click", () => {
    const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    headings.forEach(other => other.removeAttribute("aria-sort"));
    heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");

    // Cells without a number go last either way.
    const compare = heading.classList.contains("number")
      ? (a, b) => ("value" in b.dataset) - ("value" in a.dataset) || sign * (a.dataset.value - b.dataset.value) || 0
      : (a, b) => sign * collator.compare(a.textContent, b.textContent);
    body.append(...[...body.rows].sort((a, b) => compare(a.cells[column], b.cells[column])));
  }));
}

function enableFilter(input) {
  input.addEventListener("input", () => {
    const wanted = input.value.trim().toLowerCase();
    for (const row of input.closest("section").querySelectorAll("tbody tr")) {
      row.hidden = ![...row.querySelectorAll("bdi")].some(name => name.textContent.toLowerCase().includes(wanted));
    }
  });
}

enableZoom();
document.querySelectorAll("#panel").forEach(enableSelection);
document.querySelectorAll("table").forEach(enableSorting);
document.querySelectorAll(".filter input").forEach(enableFilter);
