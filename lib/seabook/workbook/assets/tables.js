// Lets the reader sort and filter each long table.
const LONG_TABLE_ROWS = 12;
const SCROLLING_ROWS = 50;
const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
// A number as the report prints it, with what may stand around it: ≥ 1,250.5 kN, (1.2 ± 0.1)×10⁻⁵, 12%.
const NUMBER = /^[(<>≤≥≈\s]*([-+]?(?:∞|\d*\.?\d+(?:e[-+]?\d+)?))(?![-:.\d])(?:\s±\s[\d.]+\))?(?:×10([⁰¹²³⁴-⁹⁻]+))?/;
const byWords = new Intl.Collator("en", { numeric: true }).compare;

const plain = (text) => text.replaceAll("−", "-").replace(/(?<=\d),(?=\d{3})|\u200b/g, "").replace(/\s+/g, " ").trim().toLowerCase();

function sortKey(cell) {
  const text = plain(cell.textContent);
  const [, digits, raised = "⁰"] = text.match(NUMBER) ?? [];
  const power = [...raised].map((sign) => "0123456789-"[SUPERSCRIPTS.indexOf(sign)]).join("");
  return { text, isEmpty: text === "" || text === "–", value: Number(digits?.replace("∞", "Infinity")) * 10 ** power };
}

// Numbers come before words and empty cells last, in either direction.
function compare(a, b, direction) {
  const rank = (key) => (key.isEmpty ? 2 : Number.isNaN(key.value) ? 1 : 0);
  return rank(a) - rank(b) || direction * (a.value - b.value || byWords(a.text, b.text));
}

// "As above" would name the wrong thing once the rows have moved.
function spellOut(rows) {
  rows.slice(1).forEach((row, above) => {
    for (const cell of row.cells) {
      if (plain(cell.textContent) === "as above") cell.replaceChildren(...rows[above].cells[cell.cellIndex].cloneNode(true).childNodes);
    }
  });
}

function addSorting(table, rows) {
  const headings = [...table.tHead.rows[0].cells];
  headings.forEach((heading, column) => {
    const button = document.createElement("button");
    button.append(...heading.childNodes);
    heading.append(button);
    button.onclick = () => {
      const order = { null: "ascending", ascending: "descending", descending: null }[heading.ariaSort];
      for (const other of headings) other.ariaSort = other === heading ? order : null;
      const keyed = rows.map((row) => ({ row, key: sortKey(row.cells[column]) }));
      if (order) keyed.sort((a, b) => compare(a.key, b.key, order === "ascending" ? 1 : -1));
      table.tBodies[0].append(...keyed.map(({ row }) => row));
    };
  });
}

function addFilter(table, rows) {
  const tools = Object.assign(document.createElement("div"), { className: "tools" });
  const field = Object.assign(document.createElement("input"), { type: "search", placeholder: "Filter rows", ariaLabel: "Filter rows" });
  const count = Object.assign(document.createElement("output"), { value: `${rows.length} rows` });
  field.oninput = () => {
    const words = plain(field.value).split(" ");
    for (const row of rows) {
      const text = [...row.cells].map((cell) => plain(cell.textContent)).join(" ");
      row.classList.toggle("filtered", !words.every((word) => text.includes(word)));
    }
    const shown = rows.filter((row) => !row.classList.contains("filtered")).length;
    count.value = `${shown < rows.length ? `${shown} of ` : ""}${rows.length} rows`;
  };
  tools.append(field, count);
  table.parentElement.before(tools);
}

for (const table of document.querySelectorAll(".scroll > table")) {
  const rows = [...(table.tBodies[0]?.rows ?? [])];
  const isRegular = table.tHead?.rows.length === 1 && table.tBodies.length === 1 && !table.querySelector("[colspan], [rowspan]");
  // A row with an empty first cell belongs to the one above it, and would lose its meaning elsewhere.
  if (isRegular && rows.length >= LONG_TABLE_ROWS && rows.every((row) => row.cells[0].textContent.trim())) {
    table.parentElement.classList.toggle("long", rows.length >= SCROLLING_ROWS);
    spellOut(rows);
    addSorting(table, rows);
    addFilter(table, rows);
  }
}
