// A text box for each of the screen's rows.

import { make, part, show } from "./dom.js";
import { edit, isBehind, store, watch } from "./store.js";

const inputs = () => [...part("rows").querySelectorAll("input")];
/** The row that had the caret last. */
let lastRow = 0;

/** @param {number} row */
function send(row) {
  const { screen, locale } = store.state;
  edit([{ edit: "text", item: screen, line: row, text: inputs()[row]?.value ?? "" }], `row ${screen} ${locale} ${row}`);
}

/** @param {number} row */
function box(row) {
  return make("input", {
    ariaLabel: `Row ${row + 1}`,
    dir: "auto",
    spellcheck: false,
    autocapitalize: "off",
    autocomplete: "off",
    oninput: () => send(row),
    onfocus: () => (lastRow = row),
    onkeydown: (event) => {
      const next = inputs()[row + ({ ArrowUp: -1, ArrowDown: 1, Enter: 1 }[event.key] ?? Number.NaN)];
      if (!next || event.isComposing) return;
      event.preventDefault();
      next.focus();
    },
  });
}

/** The cell before which the caret stands, while a row has it. */
export function caret() {
  const row = inputs().indexOf(/** @type {HTMLInputElement} */ (document.activeElement));
  const spans = store.view.display?.rows[row]?.spans;
  if (!spans) return undefined;
  let left = inputs()[row]?.selectionStart ?? 0;
  let column = spans[0]?.column ?? 0;
  for (const span of spans) {
    if (left < span.text.length) break;
    left -= span.text.length;
    column = span.column + span.width;
  }
  return { row, column };
}

/** @param {() => void} listener */
export function watchCaret(listener) {
  for (const name of ["selectionchange", "focusin", "focusout"]) document.addEventListener(name, listener);
}

/** @type {(row: number, column: number) => void} */
export function putCaret(row, column) {
  const [input, spans] = [inputs()[row], store.view.display?.rows[row]?.spans];
  if (!input) return;
  const before = spans?.filter((span) => span.column < column).reduce((sum, span) => sum + span.text.length, 0);
  input.focus();
  input.setSelectionRange(before ?? input.value.length, before ?? input.value.length);
}

/** @param {string} markup It goes where the caret was last. */
export function insert(markup) {
  const row = Math.min(lastRow, inputs().length - 1);
  const input = inputs()[row];
  if (!input) return;
  input.setRangeText(
    markup,
    input.selectionStart ?? input.value.length,
    input.selectionEnd ?? input.value.length,
    "end",
  );
  send(row);
}

watch(() => {
  const { rows = [], locales = [] } = store.view.display ?? {};
  show(part("rows"), rows.length, () => rows.map((_, row) => box(row)));
  if (isBehind()) return;
  const isTranslation = store.state.locale !== locales[0];
  for (const [row, input] of inputs().entries()) {
    const { text = "", source = "" } = rows[row] ?? {};
    // An emptied translation is stored as a space.
    if (input.value !== text && !(input.value === "" && text === " ")) input.value = text;
    input.placeholder = isTranslation ? source : `Row ${row + 1}`;
    input.title = isTranslation ? `Translation of: ${source}` : "";
  }
});
