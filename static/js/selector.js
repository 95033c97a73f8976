// The selector filters, sorts and ticks the rows of a table. A filter hides rows and leaves their ticks.

import { area } from "./units.js";

const ROWS_AT_ONCE = 500;
const collator = new Intl.Collator("en", { numeric: true, sensitivity: "base" });
const idsOf = (option) => option.dataset.ids !== undefined && new Set(option.dataset.ids.split(" "));
const number = (value) => value.toLocaleString("en");

function readRow(element) {
  const box = element.querySelector("input");
  const [lon, lat, areaHa] = element.dataset.field?.split(" ").map(Number) ?? [];
  return { element, box, id: box.value, name: box.getAttribute("aria-label"), point: [lon, lat], areaHa, text: element.textContent.toLowerCase() };
}

function sortKey(cell) {
  const text = cell.dataset.sort ?? cell.textContent.trim();
  return cell.matches(".number") ? parseFloat(text.replaceAll(",", "")) : text;
}

class Selector {
  #limit = ROWS_AT_ONCE;
  #sort = "";
  onChange = () => {};

  constructor(root) {
    this.root = root;
    this.rows = [...root.querySelectorAll("tbody tr")].map(readRow);
    this.filters = [...root.querySelectorAll("[data-filter]")];
    this.heads = [...root.querySelectorAll("th")];
    for (const head of this.heads) {
      head.replaceChildren(Object.assign(document.createElement("button"), { type: "button", textContent: head.textContent }));
      head.addEventListener("click", () => this.#sortBy(this.#sort === head.textContent ? `-${this.#sort}` : head.textContent));
    }
    this.#listen();
    if ("remembers" in root.dataset) this.#recall();
    else this.#filter();
    // On a slow line, a choice can be made before this script has arrived.
    root.querySelector("select[data-choose]")?.dispatchEvent(new Event("change", { bubbles: true }));
    root.classList.add("ready");
  }

  tick(rows, isTicked) {
    for (const { box } of rows) box.checked = isTicked;
    this.#count();
  }

  #listen() {
    const { root } = this;
    const only = (rows) => {
      for (const { box } of this.rows) box.checked = false;
      this.tick(rows, true);
    };
    root.addEventListener("input", ({ target }) => target.matches("[data-filter]") && this.#filter());
    root.addEventListener("keydown", (event) => event.key === "Enter" && event.target.matches("input") && event.preventDefault());
    root.addEventListener("change", ({ target }) => {
      if (target.matches("thead input")) this.tick(this.matching, target.checked);
      if (target.matches("tbody input")) this.#count();
      if (target.matches("select[data-choose]") && target.value) {
        const ids = idsOf(target.selectedOptions[0]);
        only(this.rows.filter(({ id }) => ids.has(id)));
        target.value = "";
      }
    });
    root.addEventListener("click", ({ target }) => {
      if (target.matches("[data-choose=only]")) only(this.matching);
      if (target.matches("[data-choose=also]")) this.tick(this.matching, true);
      if (target.matches("[data-choose=none]")) only([]);
      if (target.matches("[data-more]")) {
        this.#limit += ROWS_AT_ONCE;
        this.#filter();
      }
    });
    addEventListener("pageshow", () => this.#filter()); // The browser may have put back ticks and filters.
  }

  #filter() {
    const [search, ...lists] = this.filters;
    const words = search.value.toLowerCase().split(/\s+/);
    const groups = lists.map((list) => idsOf(list.selectedOptions[0])).filter(Boolean);
    this.matching = this.rows.filter(({ id, text }) => groups.every((ids) => ids.has(id)) && words.every((word) => text.includes(word)));
    const shown = new Set(this.matching.slice(0, this.#limit));
    for (const row of this.rows) row.element.hidden = !shown.has(row);
    const rest = this.matching.length - shown.size;
    Object.assign(this.root.querySelector("[data-more]"), { hidden: !rest, textContent: `Show more of the other ${number(rest)}` });
    const isNarrowed = this.matching.length < this.rows.length;
    this.root.querySelector("[data-choose=only]").textContent = isNarrowed ? "Only these" : "All";
    this.root.querySelector("[data-choose=also]").hidden = !isNarrowed;
    this.root.querySelector("[data-nothing]").hidden = shown.size > 0;
    if ("remembers" in this.root.dataset) this.#remember();
    this.#count();
  }

  #count() {
    const ticked = this.rows.filter(({ box }) => box.checked);
    const seen = this.matching.filter(({ box }) => box.checked).length;
    const noun = this.root.dataset.selector;
    const areaHa = ticked.reduce((sum, row) => sum + row.areaHa, 0);
    const tally = this.root.querySelector(".tally");
    tally.classList.toggle("notice", seen < ticked.length); // A filter is easily taken for a choice.
    tally.textContent = [
      `${number(ticked.length)} of ${number(this.rows.length)} ${noun}${this.rows.length === 1 ? "" : "s"} chosen`,
      areaHa && area(areaHa),
      seen < ticked.length && `${number(ticked.length - seen)} of them hidden by the filter`,
    ].filter(Boolean).join(", ");
    const isAll = seen > 0 && seen === this.matching.length;
    Object.assign(this.root.querySelector("thead input"), { checked: isAll, indeterminate: seen > 0 && !isAll });
    this.onChange();
  }

  /** A leading minus sign sorts in descending order. Empty cells come last either way. */
  #sortBy(sort) {
    const head = this.heads.find(({ textContent }) => textContent === sort.replace(/^-/, ""));
    const sign = sort.startsWith("-") ? -1 : 1;
    this.#sort = head ? sort : "";
    for (const other of this.heads) other.ariaSort = other === head ? (sign > 0 ? "ascending" : "descending") : null;
    if (head) {
      const keys = new Map(this.rows.map((row) => [row, sortKey(row.element.cells[head.cellIndex])]));
      const compare = (a, b) => (a === "") - (b === "") || sign * (typeof a === "number" ? a - b : collator.compare(a, b));
      this.rows.sort((a, b) => compare(keys.get(a), keys.get(b)));
      this.root.querySelector("tbody").replaceChildren(...this.rows.map(({ element }) => element));
    }
    this.#filter();
  }

  // The address holds the filters and the order, so a form can lead back to this very view.
  #remember() {
    const state = [...this.filters.map((input) => [input.dataset.filter, input.value]), ["sort", this.#sort]];
    const query = String(new URLSearchParams(state.filter(([, value]) => value)));
    history.replaceState(null, "", location.pathname + (query && `?${query}`));
  }

  #recall() {
    const state = new URLSearchParams(location.search);
    for (const input of this.filters) {
      input.value ||= state.get(input.dataset.filter) ?? ""; // On a slow line, the user may have typed already.
      input.value ||= ""; // A value that is no longer on offer leaves no option selected.
    }
    this.#sortBy(state.get("sort") ?? "");
    const index = this.matching.findIndex(({ id }) => id === state.get("at"));
    if (index >= 0) {
      this.#limit += index;
      this.#filter();
      this.reveal(this.matching[index]);
    }
    this.root.querySelector("tbody").addEventListener("click", ({ target }) => {
      if (!target.matches("a")) return;
      const here = new URLSearchParams(location.search);
      here.set("at", target.closest("tr").querySelector("input").value);
      target.search = new URLSearchParams({ back: `${location.pathname}?${here}` });
    });
  }

  /** Only the table scrolls, so the map stays under the hand. */
  reveal({ element }) {
    const frame = element.closest(".scrolls");
    this.root.classList.add("ready");
    frame.querySelector(".revealed")?.classList.remove("revealed");
    element.classList.add("revealed");
    if (!element.hidden) frame.scrollTop = element.offsetTop - frame.clientHeight / 2;
  }
}

for (const root of document.querySelectorAll("[data-selector]")) {
  const selector = new Selector(root);
  if (root.querySelector(".map")) import("./selector-map.js").then(({ addMap }) => addMap(selector));
}
