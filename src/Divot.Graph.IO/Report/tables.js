// Sorts the tables, and finds a variable in them.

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

document.querySelectorAll("table").forEach(enableSorting);
document.querySelectorAll(".filter input").forEach(enableFilter);
