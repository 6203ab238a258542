// @ts-check
// The form of settings. Each change is written into the project file, which stays the only place for them.
import { byId, make, makeButton, messageOf, turns } from "../../src/viewer/page/common.js";
import { askApart, engine } from "./engine.js";
import { reporting } from "./notices.js";
import { apply, openFrom } from "./opening.js";
import { changeFiles, onChange, project } from "./project.js";

/** @import { Edit, FormFont } from "../protocol.js" */

const takeTurn = turns();
/** @param {string} id @returns {HTMLInputElement} */
const field = (id) => /** @type {HTMLInputElement} */ (byId(id));
/** The fonts as they are drawn. Drawing them again would take the focus from their fields. */
let drawnFonts = "";

/** @param {Edit} edit @returns {Promise<void>} */
async function set(edit) {
  const id = project.id;
  const { paths, parts } = await engine.ask({ ask: "edit", edit });
  if (parts.length && id === project.id) changeFiles(new Map(parts.map((bytes, index) => [paths[index], bytes])));
}

/** @param {string} id @param {[value: string, label: string][]} choices @param {string | null} chosen @returns {void} */
function fillChoices(id, choices, chosen) {
  if (chosen && !choices.some(([value]) => value === chosen)) choices.push([chosen, chosen]);
  field(id).replaceChildren(...choices.map(([value, label]) => make("option", { value }, label)));
  field(id).value = chosen ?? "";
}

/** @param {string} map such as `E000..E01F=1E700` @param {() => void} changed @returns {HTMLElement} */
function mapRow(map, changed) {
  const [from, to = ""] = map.split("=");
  const [first, last = ""] = from.split(/\.\.|-/);
  const inputs = [["First code in the font", first, "E000"], ["Last code in the font", last, "E01F"], ["First proposed code", to.split(/\.\.|-/)[0], "1E700"]].map(
    ([label, value, placeholder]) => make("input", { "aria-label": label, value: value.trim(), placeholder, spellcheck: "false", autocapitalize: "characters" }),
  );
  const remove = makeButton("×", () => (row.remove(), changed()), { "aria-label": "Remove this mapping" });
  const row = make("div", { class: "map" }, inputs[0], "to", inputs[1], "→", inputs[2], remove);
  row.addEventListener("change", changed);
  return row;
}

/** @param {FormFont} font @param {number} index @param {FormFont[]} fonts @returns {HTMLElement} */
function fontFields(font, index, fonts) {
  const [rows, problem] = [make("div", {}), make("p", { class: "fault", role: "alert" })];
  const mapTurn = turns();
  const changed = async () => {
    const isLatest = mapTurn();
    /** @type {string[][]} */
    const [good, faults] = [[], []];
    // Each row is tried with the good ones before it, so a bad row stays marked and costs no other.
    for (const row of [...rows.children]) {
      const inputs = [...row.querySelectorAll("input")];
      const [first, last, to] = inputs.map((input) => input.value.trim());
      const map = `${first}${last && `..${last}`}=${to}`;
      const tried = () => engine.ask({ ask: "edit", edit: { set_maps: { font: index, maps: [...good, map] } } });
      const fault = first && to ? await tried().then(() => "", messageOf) : "";
      for (const input of inputs) input.ariaInvalid = String(Boolean(fault));
      if (fault) faults.push(fault);
      else if (first && to) good.push(map);
      else if (first || last || to) faults.push("A mapping takes effect when it has a first code and a proposed code.");
    }
    if (!isLatest()) return;
    font.maps = good;
    drawnFonts = JSON.stringify(fonts);
    problem.textContent = await set({ set_maps: { font: index, maps: good } }).then(() => faults[0] ?? "", messageOf);
  };
  rows.append(...(font.maps.length ? font.maps : [""]).map((map) => mapRow(map, changed)));
  const add = makeButton("Add a mapping", () => rows.appendChild(mapRow("", changed)).querySelector("input")?.focus());
  return make("fieldset", {}, make("legend", {}, font.name), rows, problem, add);
}

/** @returns {Promise<void>} */
async function fill() {
  const isLatest = takeTurn();
  const form = await engine.ask({ ask: "form" }).catch(messageOf);
  if (!isLatest()) return;
  Object.assign(byId("settings-fault"), { textContent: `Mend the project file first. ${form}`, hidden: typeof form !== "string" });
  field("settings").disabled = typeof form === "string";
  if (typeof form === "string") return;
  /** @param {string} name @returns {[string, string]} */
  const paper = (name) => [name, name[0].toUpperCase() + name.slice(1)];
  fillChoices("template", form.templates.map((name) => [name, name]), form.template ?? form.templates[0]);
  fillChoices("paper", [["", "As in the template"], ...form.papers.map(paper)], form.paper);
  const lists = [...project.files.keys()].filter((path) => /names-?list/i.test(path));
  fillChoices("base", [["", "None"], ...lists.map((path) => /** @type {[string, string]} */ ([path, path]))], form.base);
  Object.assign(field("changed-only"), { checked: form.changed_only, disabled: !form.base });
  if (drawnFonts === JSON.stringify(form.fonts)) return;
  drawnFonts = JSON.stringify(form.fonts);
  const none = make("p", { class: "quiet" }, "This project has no font of its own. Add one under Files.");
  byId("mappings").replaceChildren(...(form.fonts.length ? form.fonts.map(fontFields) : [none]));
}

/** @param {SubmitEvent} event @returns {Promise<void>} */
async function renumber(event) {
  event.preventDefault();
  const [first, last, to] = ["move-first", "move-last", "move-to"].map((id) => field(id).value.trim());
  const reply = await askApart({ ask: "renumber", name: project.name, map: `${first}${last && `..${last}`}=${to}` });
  reply.notes.unshift(`This is a copy with the new codes. “${project.name}” is still in the list of projects.`);
  await apply(reply);
}

field("template").addEventListener("change", reporting(() => set({ set_template: field("template").value })));
field("paper").addEventListener("change", reporting(() => set({ set_paper: field("paper").value })));
field("base").addEventListener("change", reporting(() => set({ set_base: field("base").value })));
field("changed-only").addEventListener("change", reporting(() => set({ set_changed_only: field("changed-only").checked })));
byId("renumber").addEventListener("submit", reporting(renumber));
openFrom(byId("open-base"), "base");
onChange(({ paths, isOtherProject, isTyped }) => {
  if (isOtherProject) drawnFonts = "";
  if (!isTyped || paths.some((path) => path.endsWith(".toml"))) fill();
});
