// The fields under the table, in which new characters are typed or pasted.
import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { typedCode } from "../../viewer/codes.ts";
import { countOf } from "../../viewer/parts.tsx";
import { submitting } from "../controls.tsx";
import { report } from "../notices.ts";
import { change, edit } from "../project/changes.ts";
import { addCharacter, isTaken } from "./Propose.tsx";
import { rows } from "./rows.ts";

/** Several cells go to the table, and a single one to the field. */
export function paste(event: ClipboardEvent): void {
  const text = event.clipboardData?.getData("text/plain") ?? "";
  if (!/[\t\r\n]/.test(text.trim())) return;
  event.preventDefault();
  const at = (event.target as Element).closest("tr")?.dataset.code ?? null;
  ((event.target as Element).closest(".subheader")
    ? pasteSubheaders(text, at)
    : change({ ask: "paste", text, at })
  ).catch(report);
}

/** A subheader that is repeated down a column starts only one group. */
async function pasteSubheaders(text: string, at: string | null): Promise<void> {
  if (text.trim().includes("\t")) throw new Error("These cells have several columns. Paste them into a name.");
  const [titles, first] = [
    text
      .trimEnd()
      .split(/\r\n|\r|\n/)
      .map((line) => line.trim()),
    rows.value.findIndex(({ code }) => code === at),
  ];
  const several = rows.value.slice(first, first + titles.length).map(({ code }, index) => ({
    set_subheader: { code, title: titles[index] === titles.slice(0, index).findLast(Boolean) ? "" : titles[index] },
  }));
  await edit({ several }, { says: `The subheaders of ${countOf(several.length, "row")} were set.` });
}

export function NewRow({ next }: { next: string }): JSX.Element {
  const [[typed, setTyped], name] = [useState<string>(), useRef<HTMLInputElement>(null)];
  const code = typed ?? next;
  const add = submitting(async (fields) => {
    const input = name.current;
    if (input) input.value = "";
    setTyped(undefined);
    await addCharacter(typed === undefined ? undefined : typedCode(typed), fields.name).catch((error) => {
      if (input) input.value ||= fields.name;
      setTyped(typed);
      throw error;
    });
  });
  return (
    <form id="new-row" onSubmit={add} onPaste={paste}>
      <input
        class="hex"
        aria-label="Code of the new character"
        placeholder="Code"
        spellcheck={false}
        value={code}
        onInput={(event) => setTyped(event.currentTarget.value)}
      />
      <input
        ref={name}
        name="name"
        class="capitals"
        aria-label="Name of the new character"
        placeholder="Type a name, or paste rows"
        required
        autocomplete="off"
        spellcheck={false}
      />
      <button type="submit">{isTaken(typedCode(code)) && typed ? "Make room and add" : "Add"}</button>
    </form>
  );
}
