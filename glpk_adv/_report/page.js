"use strict";

const SHORT_TABLE = 8; // lines
const SHORT_NAME = 24; // characters

function sortBy(table, heading) {
  const descending = heading.getAttribute("aria-sort") === "ascending";
  for (const other of table.tHead.rows[0].cells) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", descending ? "descending" : "ascending");

  const isNumeric = heading.style.textAlign === "right";
  const collator = new Intl.Collator(undefined, { numeric: true });
  const lines = [...table.tBodies[0].rows].map((row) => {
    const text = row.cells[heading.cellIndex].textContent;
    return { row, text, number: isNumeric ? parseFloat(text.replaceAll(",", "")) : NaN };
  });
  // Words such as "unknown" follow the numbers, whichever way those run.
  lines.sort(
    (a, b) =>
      isNaN(a.number) - isNaN(b.number) ||
      (descending ? -1 : 1) * (a.number - b.number || collator.compare(a.text, b.text)),
  );
  table.tBodies[0].append(...lines.map((line) => line.row));
}

function filterFor(table) {
  const box = document.createElement("div");
  const input = Object.assign(document.createElement("input"), {
    type: "search",
    placeholder: "Filter",
    ariaLabel: "Show only the lines with these words",
  });
  const count = document.createElement("output");
  input.addEventListener("input", () => {
    const words = input.value.toLowerCase().split(/\s+/);
    const rows = [...table.tBodies[0].rows];
    for (const row of rows) {
      const text = [...row.cells].map((cell) => cell.textContent.toLowerCase()).join(" ");
      row.hidden = !words.every((word) => text.includes(word));
    }
    const shown = rows.filter((row) => !row.hidden).length;
    count.value = input.value ? `${shown} of ${rows.length} lines match "${input.value}"` : "";
  });
  box.append(input, count);
  return box;
}

for (const table of document.querySelectorAll("table")) {
  const scroller = Object.assign(document.createElement("div"), { className: "scroller" });
  const names = [...table.tBodies[0].rows].map((row) => row.cells[0].textContent);
  const isShort = names.length <= SHORT_TABLE && names.every((name) => name.length <= SHORT_NAME);
  table.before(scroller);
  scroller.append(table);
  scroller.classList.toggle("short", isShort);
  if (names.length > 2) scroller.before(filterFor(table));
  for (const heading of table.tHead.rows[0].cells) {
    const button = document.createElement("button");
    button.append(...heading.childNodes);
    heading.append(button);
    heading.addEventListener("click", () => sortBy(table, heading));
  }
}
