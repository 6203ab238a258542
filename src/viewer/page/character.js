// @ts-check
// The panel that describes the selected character.
import { backend } from "./backend.js";
import { byId, make, makeImage, turns } from "./common.js";
import { addToSample, placeLink } from "./panels.js";

/** @import { Character, DerivedValue } from "../../../web/protocol.js" */

const panel = byId("character");
const takeTurn = turns();

/** @param {string[][]} rows @returns {HTMLElement} */
const table = (rows) => make("dl", {}, ...rows.flatMap(([name, value]) => [make("dt", {}, name), make("dd", {}, value)]));

/** @param {string} label @param {() => unknown} act @param {string} [done] @returns {HTMLElement} */
function button(label, act, done = label) {
  const element = make("button", {}, label);
  element.addEventListener("click", async () => {
    await act();
    element.textContent = done;
    setTimeout(() => (element.textContent = label), 1200);
  });
  return element;
}

/** @param {Character["annotations"][number]} annotation @returns {HTMLElement} */
function note([marker, pieces]) {
  const parts = pieces.map(({ text, code }) => (code ? make("a", { href: `#U+${code}` }, text) : text));
  return make("p", { class: "note" }, marker && `${marker} `, ...parts);
}

/** @param {DerivedValue} derived @returns {HTMLElement} */
function withReason({ label, value, reason, is_doubtful }) {
  const flag = is_doubtful && make("b", {}, "Please confirm: ");
  return make("li", { class: is_doubtful ? "doubtful" : "" }, `${label}: `, make("b", {}, value), make("small", {}, flag, reason));
}

/** @param {Character} details @returns {HTMLElement} */
function fontFacts({ font, is_boxed }) {
  if (!font) return make("p", {}, is_boxed ? "Drawn as a dashed box." : "No font has a glyph for it.");
  const [family, file, { id, name, advance, units_per_em, ink }] = font;
  const [left, bottom, right, top] = [ink.left, ink.bottom, ink.right, ink.top].map(Math.round);
  return table([
    ["Font", family],
    ["File", file],
    ["Glyph", name ? `${name} (#${id})` : `#${id}`],
    ["Advance", `${Math.round(advance)} of ${units_per_em}`],
    ["Bounds", `x ${left} to ${right}, y ${bottom} to ${top}`],
  ]);
}

/** Resolves to where the character is defined.
 * @param {string | null} code @param {string} section @returns {Promise<Character["source"]>} */
export async function showCharacter(code, section) {
  const isLatest = takeTurn();
  panel.classList.toggle("open", Boolean(code));
  if (!code) {
    panel.replaceChildren(make("p", { class: "quiet" }, "Click a cell or an entry, or use the arrow keys, to see a character here."));
    return null;
  }
  const details = await backend.ask({ ask: "character", code });
  const glyph = makeImage({ alt: "The glyph, with its baseline, advance and bounds" });
  await backend.draw(glyph, { ask: "glyph", code }).catch(() => (glyph.hidden = true));
  if (!isLatest()) return null;
  const { character, source, annotations } = details;
  const [file, line, text] = source ?? ["", 0, ""];
  const hadFocus = panel.contains(document.activeElement);
  const content = make(
    "div",
    {},
    make("a", { class: "button close", href: `#block=${section}`, "aria-label": "Close" }, "×"),
    make("h2", {}, make("span", { class: "code" }, `U+${code}`), details.name ?? "No name"),
    make("p", { class: "quiet" }, details.block ?? "Not in this chart"),
    glyph,
    make(
      "div",
      { class: "actions" },
      character !== null && button("Copy character", () => navigator.clipboard.writeText(character), "Copied"),
      button("Copy code", () => navigator.clipboard.writeText(`U+${code}`), "Copied"),
      character !== null && button("Try", () => addToSample(code, character)),
    ),
    annotations.length > 0 && make("h3", {}, "Annotations"),
    ...annotations.map(note),
    make("h3", {}, "Glyph"),
    fontFacts(details),
    make("h3", {}, details.is_guessed ? "Properties, guessed" : "Properties"),
    details.derived.length > 0 ? make("ul", { class: "derived" }, ...details.derived.map(withReason)) : table(details.properties),
    source && make("h3", {}, "Source"),
    source && make("p", { class: "code" }, placeLink(`${file}:${line}`, file, line)),
    text !== "" && make("pre", {}, text),
  );
  panel.replaceChildren(content);
  if (hadFocus) focusCharacter();
  return source;
}

/** @returns {void} */
export function focusCharacter() {
  panel.querySelector("button")?.focus({ preventScroll: true });
}
