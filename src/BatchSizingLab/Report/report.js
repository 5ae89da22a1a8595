// Sorts a table by the header that is clicked. Cells without a value stay last either way.
for (const button of document.querySelectorAll("th button")) {
  button.addEventListener("click", () => {
    const header = button.parentElement;
    const body = header.closest("table").tBodies[0];
    const sign = header.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    for (const other of header.parentElement.cells) other.removeAttribute("aria-sort");
    header.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");

    const rows = [...body.rows].sort((first, second) => {
      const [a, b] = [first.cells[header.cellIndex], second.cells[header.cellIndex]];
      const [x, y] = [a.dataset.order, b.dataset.order];
      if (x === undefined && y === undefined) return sign * a.textContent.localeCompare(b.textContent, "en", { numeric: true });
      return x === undefined ? 1 : y === undefined ? -1 : sign * (x - y);
    });
    body.append(...rows);
  });
}
