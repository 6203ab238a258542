// The form of settings. Each change is written into the project file, which stays the only place for them.
import type { JSX } from "preact";
import type { Edit } from "../../protocol.js";
import { moveTo, state } from "../../viewer/chart.ts";
import { holds, typedCode } from "../../viewer/codes.ts";
import { Words } from "../../viewer/parts.tsx";
import { Chooser, Field, Help, submitting, Tick } from "../controls.tsx";
import { typing, useDraft } from "../draft.ts";
import { engine } from "../engine.js";
import { report } from "../notices.ts";
import { form, table } from "../project/answers.ts";
import { change, edit } from "../project/changes.ts";
import { project } from "../project/current.ts";
import { openFiles } from "../project/opening.ts";
import { Mappings, mapOf } from "./Mappings.tsx";
import { characterName } from "./rows.ts";

type Choices = [value: string, label: string][];

function Choice({
  label,
  choices,
  chosen,
  editOf,
}: {
  label: string;
  choices: Choices;
  chosen: string;
  editOf(value: string): Edit;
}): JSX.Element {
  const all = choices.some(([value]) => value === chosen) ? choices : [...choices, [chosen, chosen]];
  const choose = ({ currentTarget: list }: { currentTarget: HTMLSelectElement }): unknown =>
    edit(editOf(list.value)).catch((error) => {
      list.value = chosen;
      report(error);
    });
  return (
    <Field label={label}>
      <select aria-label={label} value={chosen} onChange={choose}>
        {all.map(([value, words]) => (
          <option key={value} value={value}>
            {words}
          </option>
        ))}
      </select>
    </Field>
  );
}

/** A script's name is also the start of its characters' names, and may be a part of the title. */
function ScriptName({ script: [code, old, hasHeader] }: { script: [string, string, boolean] }): JSX.Element {
  const renaming = async (name: string): Promise<Edit[]> => {
    const [{ rows, title }, block] = [
      await engine.ask({ ask: "rows" }),
      state.value.sections.find((section) => holds(section, code)),
    ];
    const start = `${old.toUpperCase()} `;
    const own = rows.filter((row) => !row.is_encoded && row.name.startsWith(start) && block && holds(block, row.code));
    const edits: Edit[] = own.map((row) => ({
      rename_character: { code: row.code, name: characterName(`${name} ${row.name.slice(start.length)}`) },
    }));
    if (hasHeader) edits.push({ rename_block: { code, name } });
    if (title.includes(old)) edits.push({ set_title: title.replaceAll(old, () => name) });
    if (edits.length === 0) throw new Error("This block is named after its characters. Correct their names.");
    return edits;
  };
  const rename = submitting(({ name }) =>
    change(async () => ({ ask: "edit", edit: { several: await renaming(name) } }), {
      says: `The script is now called ${name}, also in the names of its characters.`,
    }),
  );
  return (
    <form class="pair" onSubmit={rename}>
      <Field label={`Name of the script at ${code}`}>
        <input name="name" defaultValue={old} required autocomplete="off" />
      </Field>
      <button type="submit">Rename</button>
    </form>
  );
}

function Headings(): JSX.Element {
  const { reply: { title = "", scripts = [] } = {}, version } = table.value;
  const draft = useDraft("title", title, version, (text, field) => edit({ set_title: text.trim() }, { field }));
  return (
    <>
      <Field label="Title">
        <input placeholder="Printed at the foot of each page" {...typing(draft)} />
      </Field>
      {scripts.map((script) => (
        <ScriptName key={String(script)} script={script} />
      ))}
    </>
  );
}

const named = (names: string[]): Choices => names.map((name) => [name, name]);

const INDEXES = [
  ["names", "End the PDF with an index of names"],
  ["radicals", "End it with a radical-stroke index, for ideographs or Tangut"],
];

const tickIndex = (kind: string, isOn: boolean): Promise<void> =>
  change(async () => {
    const others = (await engine.ask({ ask: "form" })).indexes.filter((own) => own !== kind);
    return { ask: "edit", edit: { set_indexes: isOn ? [...others, kind] : others } };
  });

export function Settings(): JSX.Element {
  const { reply, fault } = form.value;
  if (!reply)
    return (
      <p class="panel fault">
        {fault && (
          <>
            Mend the project file first, under Text. <Words text={fault} />
          </>
        )}
      </p>
    );
  const { templates, template, papers, paper, base, changed_only, fonts, indexes } = reply;
  const lists = [...project.files.keys()].filter((path) => /names-?list/i.test(path));
  const move = submitting(async ({ first, last, to }) => {
    await edit(
      { move: [mapOf([first, last, to])] },
      { says: "The characters have their new codes, with their glyphs, samples and references." },
    );
    moveTo(`#U+${typedCode(to)}`);
  });
  return (
    <div class="panel">
      <h2>Pages</h2>
      <Headings />
      <div class="pair">
        <Choice
          label="Template"
          choices={named(templates)}
          chosen={template ?? templates[0]}
          editOf={(value) => ({ set_template: value })}
        />
        <Choice
          label="Paper"
          choices={[
            ["", "As in the template"],
            ...papers.map((name): Choices[number] => [name, name[0].toUpperCase() + name.slice(1)]),
          ]}
          chosen={paper ?? ""}
          editOf={(value) => ({ set_paper: value })}
        />
      </div>
      {INDEXES.map(([kind, label]) => (
        <Tick key={kind} label={label} isOn={indexes.includes(kind)} onChange={(isOn) => tickIndex(kind, isOn)} />
      ))}
      <h2>Move characters</h2>
      <p class="quiet">
        Give a range of your characters other codes. <Help to="browser#settings" />
      </p>
      <form class="map" onSubmit={move}>
        <input
          class="hex"
          name="first"
          aria-label="First code to move"
          placeholder="E000"
          required
          spellcheck={false}
        />{" "}
        to
        <input class="hex" name="last" aria-label="Last code to move" placeholder="E01F" spellcheck={false} /> →
        <input class="hex" name="to" aria-label="New first code" placeholder="1E700" required spellcheck={false} />
        <button type="submit">Move</button>
      </form>
      <h2>Published annotations</h2>
      <p class="quiet">
        With Unicode's NamesList.txt as the base, the chart also lists the published entries.{" "}
        <Help to="characters#adding-to-an-encoded-block" />
      </p>
      <div class="pair">
        <Choice
          label="Base"
          choices={[["", "None"], ...named(lists)]}
          chosen={base ?? ""}
          editOf={(value) => ({ set_base: value })}
        />
        <Chooser takes="one" onChoose={(files) => openFiles(files, "base")}>
          Choose a file
        </Chooser>
      </div>
      {base && (
        <Tick
          label="Print only the blocks that change"
          isOn={changed_only}
          onChange={(isOn) => edit({ set_changed_only: isOn })}
        />
      )}
      {fonts.length > 0 && (
        <div id="mappings">
          <h2>Ranges of glyphs</h2>
          <p class="quiet">
            This does for whole ranges what Glyphs does with a click. Type the codes that your font has, or its keys.{" "}
            <Help to="fonts#draft-fonts" />
          </p>
          {fonts.map((font, index) => (
            <Mappings key={font.name} font={font} index={index} />
          ))}
        </div>
      )}
    </div>
  );
}
