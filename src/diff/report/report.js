// @ts-check
const filter = /** @type {HTMLInputElement | null} */ (document.querySelector("#filter"));
const kindButtons = [...document.querySelectorAll("button[data-kind]")];
const viewButtons = [...document.querySelectorAll("button[data-view]")];
const items = [...document.querySelectorAll("article")].map((element) => ({
  element,
  kinds: (element.dataset.kinds ?? "").split(" "),
  text: `${element.textContent} ${element.dataset.block ?? ""}`.toLowerCase(),
}));

/** @param {Element} button @returns {boolean} */
const isPressed = (button) => button.getAttribute("aria-pressed") === "true";

/** @returns {void} */
function applyFilter() {
  const words = (filter?.value ?? "").toLowerCase().split(/\s+/);
  const kinds = kindButtons.filter(isPressed).map((button) => button.getAttribute("data-kind") ?? "");
  let shown = 0;
  for (const item of items) {
    const isWanted =
      (!kinds.length || kinds.some((kind) => item.kinds.includes(kind))) && words.every((word) => item.text.includes(word));
    if (item.element.hidden === isWanted) item.element.hidden = !isWanted;
    shown += Number(isWanted);
  }
  for (const section of document.querySelectorAll("section")) section.hidden = !section.querySelector("article:not([hidden])");
  document.querySelector("#shown")?.replaceChildren(`${shown} of ${items.length} shown`);
}

/** @param {Element} chosen @returns {void} */
function setView(chosen) {
  document.body.dataset.view = chosen.getAttribute("data-view") ?? "side";
  for (const button of viewButtons) button.setAttribute("aria-pressed", String(button === chosen));
  document.activeElement?.closest("article")?.scrollIntoView();
}

/** @param {number} by @returns {void} */
function step(by) {
  const shown = items.map((item) => item.element).filter((element) => !element.hidden);
  const current = shown.findIndex((element) => element.contains(document.activeElement));
  const next = shown[current < 0 ? 0 : current + by];
  next?.focus({ preventScroll: true });
  next?.scrollIntoView({ block: "nearest" });
}

for (const button of kindButtons) {
  button.addEventListener("click", () => {
    button.setAttribute("aria-pressed", String(!isPressed(button)));
    applyFilter();
  });
}
for (const button of viewButtons) button.addEventListener("click", () => setView(button));
// In a sandboxed frame, a link to a part of this page would load the page again, which is refused.
document.addEventListener("click", (event) => {
  const link = event.target instanceof Element ? event.target.closest("a[href^='#']") : null;
  const target = document.getElementById(link?.getAttribute("href")?.slice(1) ?? "");
  if (!target || window === top) return;
  event.preventDefault();
  target.focus();
});
document.addEventListener("input", ({ target }) => {
  if (target === filter) applyFilter();
  else if (target instanceof HTMLInputElement) target.closest("article")?.style.setProperty("--split", `${target.value}%`);
});
document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const view = viewButtons[Number(event.key) - 1];
  if (event.target === filter) {
    if (event.key !== "Enter") return;
    step(0);
  } else if (event.key === "/") filter?.select();
  else if (event.key === "j" || event.key === "k") step(event.key === "j" ? 1 : -1);
  else if (view) setView(view);
  else return;
  event.preventDefault();
});
applyFilter();
