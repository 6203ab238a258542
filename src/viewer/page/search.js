// @ts-check
// The search box and its list of results.
import { backend } from "./backend.js";
import { byId, goTo, make, makeImage, turns } from "./common.js";

const box = /** @type {HTMLInputElement} */ (byId("search"));
const list = byId("results");
const takeTurn = turns();
let pending = Promise.resolve();

/** @param {boolean} isOpen @returns {void} */
function setOpen(isOpen) {
  list.hidden = !isOpen;
  box.setAttribute("aria-expanded", String(isOpen));
}

/** @param {Element | null | undefined} option @returns {void} */
function highlight(option) {
  if (!option?.matches("[role=option]")) return;
  list.querySelector("[aria-selected=true]")?.setAttribute("aria-selected", "false");
  option.setAttribute("aria-selected", "true");
  box.setAttribute("aria-activedescendant", option.id);
  option.scrollIntoView({ block: "nearest" });
}

/** @param {Element | null} option @returns {void} */
function choose(option) {
  if (!option) return;
  goTo(option.getAttribute("data-code") ?? "");
  byId("pages").focus();
}

/** @param {string} code @returns {HTMLElement} */
function thumbnail(code) {
  const image = makeImage({ loading: "lazy", alt: "" });
  backend.draw(image, { ask: "thumbnail", code });
  return image;
}

/** @returns {Promise<void>} */
async function search() {
  const isLatest = takeTurn();
  if (!box.value) return setOpen(false);
  const { count, results } = await backend.ask({ ask: "search", text: [...box.value].slice(0, 200).join("") });
  if (!isLatest()) return;
  const options = results.map(({ code, name, alias, in_font }) =>
    make(
      "li",
      { role: "option", id: `result-${code}`, "data-code": code },
      thumbnail(code),
      make("span", { class: "code" }, code),
      make("span", {}, name, alias && make("span", { class: "quiet" }, ` = ${alias}`), in_font && make("span", { class: "quiet" }, ` · ${in_font}`)),
    ),
  );
  const remark = count === 0 ? "Nothing found" : `and ${count - results.length} more`;
  list.replaceChildren(...options, ...(count === 0 || count > results.length ? [make("li", { class: "quiet" }, remark)] : []));
  setOpen(document.activeElement === box);
  highlight(options[0]);
}

for (const type of ["input", "focus"]) box.addEventListener(type, () => (pending = search().catch(() => setOpen(false))));
box.addEventListener("blur", () => setOpen(false));
box.addEventListener("keydown", async (event) => {
  const current = () => list.querySelector("[aria-selected=true]");
  if (event.key === "ArrowDown" || event.key === "ArrowUp") {
    event.preventDefault();
    highlight(event.key === "ArrowDown" ? current()?.nextElementSibling : current()?.previousElementSibling);
  } else if (event.key === "Enter") {
    await pending;
    if (!list.hidden) choose(current());
  }
});
list.addEventListener("mousedown", (event) => {
  event.preventDefault();
  if (event.target instanceof Element) choose(event.target.closest("[role=option]"));
});
