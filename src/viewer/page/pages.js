// @ts-check
// The pages of the block in view, and the marks on them.
import { backend } from "./backend.js";
import { byId, make, makeImage, turns, valueOf } from "./common.js";

/** @import { Area, Outline } from "../../../web/protocol.js" */

const view = byId("pages");
const takeTurn = turns();
/** @type {Outline} */
let outline = { width: 1, height: 1, pages: [], changed: [] };
let zoom = 1;

/**
 * Resolves to false if another call overtook it. On a reload the old pages stay until the new ones in view are drawn.
 * @param {string} id @param {number} chart @param {boolean} isReload @returns {Promise<boolean>}
 */
export async function showSection(id, chart, isReload) {
  const isLatest = takeTurn();
  const next = await backend.ask({ ask: "outline", section: id });
  const frame = view.getBoundingClientRect();
  const images = next.pages.map((_, index) => {
    const old = view.children[index]?.getBoundingClientRect();
    const isInView = isReload ? old && old.bottom > frame.top && old.top < frame.bottom : index === 0;
    return makeImage({ loading: isInView ? "eager" : "lazy", alt: `Page ${index + 1}`, draggable: "false" });
  });
  await Promise.allSettled(images.map((image, index) => backend.draw(image, { ask: "page", section: id, number: index + 1 })));
  if (!isLatest()) return false;
  const scroll = { left: view.scrollLeft, top: isReload ? view.scrollTop : 0 };
  outline = next;
  view.replaceChildren(
    ...images.map((image) => {
      const page = make("div", { class: "page" }, image);
      page.style.aspectRatio = `${next.width} / ${next.height}`;
      return page;
    }),
  );
  view.scrollTo(scroll);
  Object.assign(view.dataset, { section: id, chart });
  if (isReload) {
    for (const mark of markCodes(new Set(next.changed), "changed")) mark.addEventListener("animationend", () => mark.remove());
  }
  return true;
}

/** @returns {void} */
export function clearPages() {
  takeTurn();
  outline = { ...outline, pages: [] };
  view.replaceChildren();
  delete view.dataset.section;
}

/** @param {Element} page @param {Area} target @param {string} look @returns {HTMLElement} */
function addMark(page, [kind, code, left, top, width, height], look) {
  const mark = make("div", { class: `mark ${look}`, "data-kind": kind, "data-code": code });
  /** @param {number} part @param {number} whole */
  const share = (part, whole) => `${(100 * part) / whole}%`;
  Object.assign(mark.style, {
    left: share(left, outline.width),
    top: share(top, outline.height),
    width: share(width, outline.width),
    height: share(height, outline.height),
  });
  return page.appendChild(mark);
}

/** @param {string} look @returns {void} */
function clearMarks(look) {
  for (const mark of view.querySelectorAll(`.${look}`)) mark.remove();
}

/** @param {Set<string>} codes @param {string} look @returns {HTMLElement[]} */
function markCodes(codes, look) {
  return outline.pages.flatMap((targets, index) =>
    targets.filter(([kind, code]) => kind !== "link" && codes.has(code)).map((target) => addMark(view.children[index], target, look)),
  );
}

/** Scrolls to whichever of its cell and entry is nearer. @param {string | null} code @param {boolean} reveal @returns {void} */
export function select(code, reveal) {
  clearMarks("selected");
  const middle = view.getBoundingClientRect().top + view.clientHeight / 2;
  /** @param {Element} mark */
  const distance = (mark) => Math.abs(mark.getBoundingClientRect().top - middle);
  const [nearest] = markCodes(new Set(code ? [code] : []), "selected").sort((a, b) => distance(a) - distance(b));
  if (reveal && nearest) nearest.scrollIntoView({ block: distance(nearest) > view.clientHeight ? "center" : "nearest", inline: "nearest" });
}

/** The first character at least `by` codes on from `code`. @param {string | null} code @param {number} by @returns {string | undefined} */
export function neighbour(code, by) {
  const codes = outline.pages.flat().filter(([kind]) => kind !== "link").map(([, own]) => own);
  codes.sort((a, b) => valueOf(a) - valueOf(b));
  if (!code || !codes.includes(code)) return codes[0];
  const goal = valueOf(code) + by;
  return by > 0 ? codes.find((own) => valueOf(own) >= goal) : codes.findLast((own) => valueOf(own) <= goal);
}

/** Keeps the middle of the view in place. @param {number | null} factor null to fit the width @returns {void} */
export function zoomBy(factor) {
  const [x, y] = [(view.scrollLeft + view.clientWidth / 2) / view.scrollWidth, (view.scrollTop + view.clientHeight / 2) / view.scrollHeight];
  zoom = factor ? Math.min(8, Math.max(0.3, zoom * factor)) : 1;
  view.style.setProperty("--zoom", String(zoom));
  view.scrollTo(x * view.scrollWidth - view.clientWidth / 2, y * view.scrollHeight - view.clientHeight / 2);
}

/** A link wins over the entry that it stands in. @param {MouseEvent} event @returns {[Element, Area] | undefined} */
function targetAt(event) {
  const page = event.target instanceof Element ? event.target.closest(".page") : null;
  if (!page) return;
  const box = page.getBoundingClientRect();
  const [x, y] = [event.clientX - box.left, event.clientY - box.top].map((length) => (length * outline.width) / box.width);
  const hits = outline.pages[[...view.children].indexOf(page)].filter(
    ([, , left, top, width, height]) => x >= left && x < left + width && y >= top && y < top + height,
  );
  const hit = hits.find(([kind]) => kind === "link") ?? hits[0];
  return hit && [page, hit];
}

view.addEventListener("click", (event) => {
  const hit = targetAt(event);
  if (hit) location.hash = `U+${hit[1][1]}`;
});
view.addEventListener("mousemove", (event) => {
  const hit = targetAt(event);
  clearMarks("hovered");
  if (event.target instanceof Element) event.target.closest(".page")?.classList.toggle("can-click", Boolean(hit));
  if (hit) addMark(...hit, "hovered");
});
view.addEventListener("mouseleave", () => clearMarks("hovered"));
