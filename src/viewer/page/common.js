// @ts-check

/** @param {string} id @returns {HTMLElement} */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/**
 * Strings among the children become text, never markup.
 * @param {string} tag @param {Record<string, string>} attributes @param {...(Node | string | null | false)} children
 * @returns {HTMLElement}
 */
export function make(tag, attributes, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  for (const child of children) if (child) element.append(child);
  return element;
}

/** @param {Record<string, string>} attributes @returns {HTMLImageElement} */
export const makeImage = (attributes) => /** @type {HTMLImageElement} */ (make("img", attributes));

/** @param {string} label @param {() => unknown} act @param {Record<string, string>} attributes @returns {HTMLElement} */
export function makeButton(label, act, attributes = {}) {
  const button = make("button", { type: "button", ...attributes }, label);
  button.addEventListener("click", act);
  return button;
}

/** @param {unknown} error @returns {string} */
export const messageOf = (error) => (error instanceof Error ? error.message : String(error));

/** Gives each call a test of whether it is still the latest, so that slow answers are dropped.
 * @returns {() => () => boolean} */
export function turns() {
  let latest = 0;
  return () => {
    const own = ++latest;
    return () => own === latest;
  };
}

/** Also if it is already selected, and has been scrolled away. @param {string} code @returns {void} */
export function goTo(code) {
  if (location.hash === `#U+${code}`) dispatchEvent(new HashChangeEvent("hashchange"));
  else location.hash = `U+${code}`;
}

/** A number for sorting and stepping. Placeholders such as XX00 come after the real codes.
 * @param {string} code @returns {number} */
export function valueOf(code) {
  const [, stem, digits] = /^(.*[xy])?(.*)$/i.exec(code) ?? [];
  const kind = [...(stem ?? "")].reduce((sum, letter) => sum * 128 + letter.charCodeAt(0), stem ? digits.length : 0);
  return kind * 0x10000 + parseInt(digits, 16);
}

/** @param {string | null} message @returns {void} */
export function setStatus(message) {
  byId("status").textContent = message;
  byId("status").hidden = !message;
}
