
for (const filters of document.querySelectorAll(".filters")) {
  const table = filters.nextElementSibling.querySelector("table");
  const [search, choice, count] = filters.querySelectorAll("input, select, output");
  const rows = [...table.tBodies[0].rows];
  const texts = rows.map(row => [...row.cells].map(cell => cell.textContent).join("\n").toLowerCase());
  const filter = () => {
    const words = search.value.trim().toLowerCase();
    rows.forEach((row, i) => {
      row.hidden = !texts[i].includes(words) || (choice.value !== "" && row.cells[filters.dataset.column].textContent !== choice.value);
    });
    count.value = `${rows.filter(row => !row.hidden).length} of ${rows.length} shown`;
  };
  filters.addEventListener("input", filter);
  filter();

  const headers = [...table.tHead.rows[0].cells];
  const collator = new Intl.Collator("en", { numeric: true });
  headers.forEach((header, column) => header.addEventListener("click", () => {
    const sign = header.ariaSort === "ascending" ? -1 : 1;
    headers.forEach(other => other.removeAttribute("aria-sort"));
    header.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    const byNumber = rows.some(row => "order" in row.cells[column].dataset);
    const key = row => byNumber ? Number(row.cells[column].dataset.order ?? sign * Number.MAX_VALUE) : row.cells[column].textContent;
    const sorted = rows.map(row => [key(row), row]).sort(([a], [b]) => sign * (byNumber ? a - b : collator.compare(a, b)));
    const body = document.createElement("tbody");
    sorted.forEach(([, row]) => body.append(row));
    table.tBodies[0].replaceWith(body);
  }));
}
