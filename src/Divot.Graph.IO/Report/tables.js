/* global one, all, state, on */
/* exported showRows, showTally */

// Sorts the tables, and chooses the rows of the table of edges.

const collator = new Intl.Collator("en", { numeric: true });

on("click", "thead th", heading => {
  const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  all("th", heading.parentElement).forEach(other => other.removeAttribute("aria-sort"));
  heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");

  // Cells without a number go last either way.
  const compare = heading.classList.contains("number")
    ? (a, b) => ("value" in b.dataset) - ("value" in a.dataset) || sign * (a.dataset.value - b.dataset.value) || 0
    : (a, b) => sign * collator.compare(a.textContent, b.textContent);
  const [body] = heading.closest("table").tBodies;
  body.append(...[...body.rows].sort((a, b) => compare(a.cells[heading.cellIndex], b.cells[heading.cellIndex])));
});

function showTally(tally, shown, total, isNarrowed) {
  if (!tally) return;
  tally.hidden = shown === total && !isNarrowed;
  tally.firstChild.textContent = `Showing ${shown} of ${total} edges.`;
}

// A search looks through every edge. Without one, the table has the edges that are drawn.
function showRows(isDrawn) {
  const wanted = state.search.trim().toLowerCase();
  const rows = all("#edges tbody tr");
  for (const row of rows) {
    const key = row.querySelector("[data-edge]")?.dataset.edge;
    row.hidden = wanted
      ? !all("bdi", row).some(name => name.textContent.toLowerCase().includes(wanted))
      : key !== undefined && !isDrawn(key);
  }
  for (const input of all(".filter input")) {
    if (input.value !== state.search) input.value = state.search;
  }
  showTally(one("#edges .tally"), rows.filter(row => !row.hidden).length, rows.length, wanted !== "");
}
