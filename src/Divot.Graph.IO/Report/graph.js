/* global one, all, state, remember, on, showRows, showTally */
/* exported drawing, showGraph */

// Zooms the drawing, hides edges as the reader chooses, and shows the panel of the selected one.

const drawing = () => one(".canvas svg");
const shownEdge = key => drawing().querySelector(`[data-edge="${key}"]:not(.off)`);
const shownKeys = () => all("[data-panel]").map(item => item.dataset.panel).filter(shownEdge);
let whole = null;
let scale = 1;
let openedFrom = null;

function fittingScale() {
  const largestAtFirst = 1.15;
  const { width, height } = drawing().viewBox.baseVal;
  const room = parseFloat(getComputedStyle(one(".canvas")).maxHeight) || height;
  return Math.min((one(".canvas").offsetWidth - 26) / width, (room - 10) / height, largestAtFirst);
}

function zoom(next) {
  const canvas = one(".canvas");
  const { width, height } = drawing().viewBox.baseVal;
  const x = (canvas.scrollLeft + canvas.clientWidth / 2) / canvas.scrollWidth;
  const y = (canvas.scrollTop + canvas.clientHeight / 2) / canvas.scrollHeight;
  scale = Math.min(Math.max(next, fittingScale() / 2), 4);
  drawing().setAttribute("width", width * scale);
  drawing().setAttribute("height", height * scale);
  one(".zoom span").hidden = canvas.scrollWidth <= canvas.clientWidth && canvas.scrollHeight <= canvas.clientHeight;
  canvas.scrollTo(x * canvas.scrollWidth - canvas.clientWidth / 2, y * canvas.scrollHeight - canvas.clientHeight / 2);
}

// Scrolls the canvas alone, so that the page stays where the reader is.
function reveal(edge) {
  const box = edge.getBoundingClientRect();
  const view = one(".canvas").getBoundingClientRect();
  if (box.left < view.left || box.right > view.right || box.top < view.top || box.bottom > view.bottom) {
    one(".canvas").scrollBy(
      (box.left + box.right - view.left - view.right) / 2, (box.top + box.bottom - view.top - view.bottom) / 2);
  }
}

// A live review leaves each panel empty until it is asked for.
async function fillPanel(key) {
  const template = one(`[data-panel="${key}"]`);
  if (!template.innerHTML) {
    const reply = await fetch(`panel/${key}`).catch(() => null);
    template.innerHTML = reply?.ok ? await reply.text() : "";
  }
  if (state.selected === key && template.isConnected) one("#panel").replaceChildren(template.content.cloneNode(true));
}

// The selected edge is the graph's one tab stop, however many edges there are.
function select(key) {
  remember({ selected: key });
  all("[tabindex='0']", drawing()).forEach(edge => edge.tabIndex = -1);
  all("[aria-current]").forEach(item => item.removeAttribute("aria-current"));
  one("#selected").hidden = key === undefined;
  if (key === undefined) return;
  all(`[data-edge="${key}"]`).forEach(item => item.setAttribute("aria-current", "true"));
  shownEdge(key).tabIndex = 0;
  fillPanel(key);
}

function showPanel(from) {
  openedFrom = from;
  one("#panel").focus({ preventScroll: true });
  one("#panel").scrollIntoView({ block: "nearest" });
}

function drawView(form) {
  for (const field of all("input, select", form).filter(item => item.name in state.view)) {
    field[field.type === "checkbox" ? "checked" : "value"] = state.view[field.name];
  }

  const { faint, variable } = form.elements;
  const view = variable.value || (faint?.checked ? "strong" : null);
  one(".canvas").replaceChildren(view ? one(`#view-${view}`).content.cloneNode(true) : whole);
  const unwanted = all("input:checked", form).filter(box => variable.value || box !== faint).map(box => box.name);
  const linked = new Set([variable.value]);
  for (const edge of all(".edge", drawing())) {
    const isOff = edge.classList.toggle("off", unwanted.some(kind => kind in edge.dataset));
    if (!isOff) edge.dataset.ends.split(" ").forEach(end => linked.add(end));
  }
  for (const node of all(".node", drawing())) {
    const needsLink = variable.value !== "" || node.querySelector("[stroke-dasharray]") !== null;
    node.classList.toggle("off", needsLink && !linked.has(node.dataset.node));
    node.classList.toggle("chosen", variable.value === node.dataset.node);
  }

  form.hidden = false;
  const counted = whole.querySelector("[data-edge]") ? "[data-edge]" : ".edge";
  const shown = all(`${counted}:not(.off)`, drawing()).length;
  showTally(one("#view .tally"), shown, all(counted, whole).length, variable.value !== "");
}

function crop() {
  const margin = 14;
  const { x, y, width, height } = drawing().getBBox();
  drawing().setAttribute("viewBox", `${x - margin} ${y - margin} ${width + 2 * margin} ${height + 2 * margin}`);
}

// Shows what the reader has chosen. A revised graph stays in the frame that the one before it had.
function update(frame) {
  const smallestLegible = 0.7;
  if (one("#view")) drawView(one("#view"));
  if (frame) drawing().setAttribute("viewBox", frame.box);
  else crop();
  zoom(frame ? scale : Math.max(fittingScale(), smallestLegible));
  showRows(shownEdge);
  if (one("#panel")) select(shownEdge(state.selected) ? state.selected : shownKeys()[0]);
  if (frame) one(".canvas").scrollTo(frame.left, frame.top);
  else if (shownEdge(state.selected)) reveal(shownEdge(state.selected));
}

function showGraph(frame) {
  whole = drawing();
  update(frame);
}

function changeView(changes) {
  remember({ view: { ...state.view, ...changes } });
  update();
}

const everything = { faint: false, unsure: false, latent: false, variable: "" };
const zooms = { in: () => scale * 1.3, out: () => scale / 1.3, fit: fittingScale };
const moves = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };

on("click", "[data-zoom]", button => zoom(zooms[button.dataset.zoom]()));
on("change", "#view input", box => changeView({ [box.name]: box.checked }));
on("change", "#view select", list => changeView({ variable: list.value }));
on("click", "#view + .canvas .node", ({ dataset }) =>
  changeView({ variable: state.view.variable === dataset.node ? "" : dataset.node }));
on("click", ".tally button", () => {
  remember({ search: "" });
  changeView(everything);
});
on("input", ".filter input", input => {
  remember({ search: input.value });
  showRows(shownEdge);
});
on("click", "[data-edge]", control => {
  const isInDrawing = drawing().contains(control);
  if (!shownEdge(control.dataset.edge)) changeView(everything);
  select(control.dataset.edge);
  if (isInDrawing) return one("#panel .heading")?.scrollIntoView({ block: "nearest" });
  reveal(shownEdge(state.selected));
  showPanel(control);
});
on("keydown", ".canvas [data-edge]", (_, event) => {
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  if (event.key in moves) {
    const order = shownKeys();
    select(order.at((order.indexOf(state.selected) + moves[event.key]) % order.length));
    shownEdge(state.selected).focus({ preventScroll: true });
    reveal(shownEdge(state.selected));
  } else if (event.key === "Enter" || event.key === " ") {
    showPanel(shownEdge(state.selected));
  } else {
    return;
  }
  event.preventDefault();
});
on("keydown", "#panel", (_, event) => event.key === "Escape" && openedFrom?.focus());

showGraph();
