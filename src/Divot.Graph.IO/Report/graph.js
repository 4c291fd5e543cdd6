"use strict";

// Zooms the drawing, hides edges as the reader chooses, and shows the plots of the selected one.

const canvas = document.querySelector(".canvas");
const whole = canvas.querySelector("svg");
const drawing = () => canvas.querySelector("svg");
const shownEdge = number => drawing().querySelector(`[data-edge="${number}"]:not(.off)`);

// Returns a function that fits the drawing to the canvas, as far as it stays legible.
function enableZoom() {
  const step = 1.3;
  const smallestLegible = 0.7;
  const largestAtFirst = 1.15;
  let scale = 1;

  function fittingScale() {
    const { width, height } = drawing().viewBox.baseVal;
    const room = parseFloat(getComputedStyle(canvas).maxHeight);
    return Math.min((canvas.offsetWidth - 26) / width, (room - 10) / height, largestAtFirst);
  }

  function zoom(next) {
    const { width, height } = drawing().viewBox.baseVal;
    const x = (canvas.scrollLeft + canvas.clientWidth / 2) / canvas.scrollWidth;
    const y = (canvas.scrollTop + canvas.clientHeight / 2) / canvas.scrollHeight;
    scale = Math.min(Math.max(next, fittingScale() / 2), 4);
    drawing().setAttribute("width", width * scale);
    drawing().setAttribute("height", height * scale);
    document.querySelector(".zoom span").hidden =
      canvas.scrollWidth <= canvas.clientWidth && canvas.scrollHeight <= canvas.clientHeight;
    canvas.scrollTo(x * canvas.scrollWidth - canvas.clientWidth / 2, y * canvas.scrollHeight - canvas.clientHeight / 2);
  }

  const targets = { in: () => scale * step, out: () => scale / step, fit: fittingScale };
  for (const button of document.querySelectorAll("[data-zoom]")) {
    button.addEventListener("click", () => zoom(targets[button.dataset.zoom]()));
  }
  return () => zoom(Math.max(fittingScale(), smallestLegible));
}

// Returns a function that keeps the selection on an edge that is shown.
function enableSelection(panel) {
  const templates = new Map([...document.querySelectorAll("[data-panel]")].map(item => [item.dataset.panel, item]));
  const shown = () => [...templates.keys()].filter(shownEdge);
  let selected = null;
  let opener = null;

  // Scrolls the canvas alone, so that the page stays where the reader is.
  function reveal(edge) {
    const box = edge.getBoundingClientRect();
    const view = canvas.getBoundingClientRect();
    if (box.left < view.left || box.right > view.right || box.top < view.top || box.bottom > view.bottom) {
      canvas.scrollBy(
        (box.left + box.right - view.left - view.right) / 2, (box.top + box.bottom - view.top - view.bottom) / 2);
    }
  }

  // The selected edge is the graph's one tab stop, however many edges there are.
  function select(number) {
    selected = number;
    drawing().querySelectorAll("[tabindex='0']").forEach(edge => edge.tabIndex = -1);
    document.querySelectorAll("[aria-current]").forEach(item => item.removeAttribute("aria-current"));
    panel.parentElement.hidden = number === undefined;
    if (number === undefined) return;
    document.querySelectorAll(`[data-edge="${number}"]`).forEach(item => item.setAttribute("aria-current", "true"));
    panel.replaceChildren(templates.get(number).content.cloneNode(true));
    shownEdge(number).tabIndex = 0;
    reveal(shownEdge(number));
  }

  function showPanel(from) {
    opener = from;
    panel.focus({ preventScroll: true });
    panel.scrollIntoView({ block: "nearest" });
  }

  document.addEventListener("click", event => {
    const control = event.target.closest("[data-edge]");
    if (!control) return;
    if (!shownEdge(control.dataset.edge)) document.querySelector(".tally button").click();
    select(control.dataset.edge);
    if (canvas.contains(control)) panel.scrollIntoView({ block: "nearest" });
    else showPanel(control);
  });

  const moves = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };
  canvas.addEventListener("keydown", event => {
    if (event.target === canvas || event.altKey || event.ctrlKey || event.metaKey) return;
    if (event.key in moves) {
      const order = shown();
      select(order.at((order.indexOf(selected) + moves[event.key]) % order.length));
      shownEdge(selected).focus({ preventScroll: true });
    } else if (event.key === "Enter" || event.key === " ") {
      showPanel(shownEdge(selected));
    } else {
      return;
    }
    event.preventDefault();
  });

  panel.addEventListener("keydown", event => {
    if (event.key === "Escape") opener?.focus();
  });
  return () => select(shownEdge(selected) ? selected : shown()[0]);
}

// Returns a function that shows what the form asks for, in the drawing and in the table of edges.
function enableView(form, changed) {
  const { faint, unsure, variable } = form.elements;
  const counted = whole.querySelector("[data-edge]") ? "[data-edge]" : ".edge";

  function hideInDrawing() {
    const view = variable.value || (faint?.checked ? "strong" : null);
    canvas.replaceChildren(view ? document.getElementById(`view-${view}`).content.cloneNode(true) : whole);
    const unwanted = [faint, unsure].filter(box => box?.checked).map(box => box.name);
    const linked = new Set([variable.value]);
    for (const edge of drawing().querySelectorAll(".edge")) {
      const isOff = edge.classList.toggle("off", unwanted.some(kind => kind in edge.dataset));
      if (!isOff) edge.dataset.ends.split(" ").forEach(end => linked.add(end));
    }
    for (const node of drawing().querySelectorAll(".node")) {
      node.classList.toggle("off", variable.value !== "" && !linked.has(node.dataset.node));
      node.classList.toggle("chosen", variable.value === node.dataset.node);
    }
  }

  function crop() {
    const margin = 14;
    const { x, y, width, height } = drawing().getBBox();
    drawing().setAttribute("viewBox", `${x - margin} ${y - margin} ${width + 2 * margin} ${height + 2 * margin}`);
  }

  function hideInTable() {
    const shown = [...drawing().querySelectorAll(`${counted}:not(.off)`)].map(edge => edge.dataset.edge);
    const numbers = new Set(shown);
    for (const button of document.querySelectorAll("td [data-edge]")) {
      button.closest("tr").classList.toggle("off", !numbers.has(button.dataset.edge));
    }
    const total = whole.querySelectorAll(counted).length;
    for (const tally of document.querySelectorAll(".tally")) {
      tally.hidden = shown.length === total && variable.value === "";
      tally.firstChild.textContent = `Showing ${shown.length} of ${total} edges.`;
    }
  }

  form.hidden = false;
  form.addEventListener("change", changed);
  canvas.addEventListener("click", event => {
    const place = event.target.closest(".node")?.dataset.node;
    if (place === undefined) return;
    variable.value = variable.value === place ? "" : place;
    changed();
  });
  document.querySelectorAll(".tally button").forEach(button => button.addEventListener("click", () => {
    form.querySelectorAll("input").forEach(box => box.checked = false);
    variable.value = "";
    changed();
  }));
  return () => {
    hideInDrawing();
    crop();
    hideInTable();
  };
}

const updates = [
  ...[...document.querySelectorAll("#view")].map(form => enableView(form, update)),
  enableZoom(),
  ...[...document.querySelectorAll("#panel")].map(enableSelection),
];

function update() {
  updates.forEach(step => step());
}

update();

