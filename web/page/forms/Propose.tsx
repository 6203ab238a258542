// The dialog that proposes a character at a code.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Edit } from "../../protocol.js";
import { messageOf } from "../../viewer/backend.ts";
import { moveTo } from "../../viewer/chart.ts";
import { typedCode } from "../../viewer/codes.ts";
import { Dialog, Fault } from "../../viewer/parts.tsx";
import { Field, Help, submitting } from "../controls.tsx";
import { engine } from "../engine.js";
import { closeDialog, showDialog } from "../places.ts";
import { change } from "../project/changes.ts";
import { characterName, renumbering, rows } from "./rows.ts";

export const isTaken = (code: string): boolean => rows.value.some((row) => row.code === code && !row.is_encoded);

/** Without a code, it gets the next free one. If another new character has the code, that one and those after it move on. */
export async function addCharacter(wanted: string | undefined, name: string): Promise<void> {
  let code = wanted;
  const room: Edit[] = wanted && isTaken(wanted) ? [{ make_room: wanted }] : [];
  const says = room.length
    ? `To make room, the characters from ${wanted} to the next free code moved on by one.`
    : undefined;
  const added = change(
    async () => {
      code = wanted ?? (await engine.ask({ ask: "rows" })).next ?? "";
      if (!code)
        throw new Error(
          "A character needs a code. Click an empty cell of the chart, or type XX00 if you do not know it yet.",
        );
      return { ask: "edit", edit: { several: [...room, { add_character: { code, name: characterName(name) } }] } };
    },
    { says },
  );
  await (room.length ? renumbering(added) : added);
  moveTo(`#U+${code}`);
}

/** On the chart, the letters of the next name would act as its keys. */
function goToNextName(): void {
  closeDialog();
  setTimeout(() => document.querySelector<HTMLElement>("#new-row [name=name]")?.focus());
}

function Propose({ at }: { at: string }): JSX.Element {
  const [[typed, setTyped], [fault, setFault]] = [useState(at), useState("")];
  const add = submitting(
    ({ name }) => addCharacter(typedCode(typed), name).then(goToNextName),
    (error) => setFault(messageOf(error)),
  );
  const focused = { autofocus: true };
  return (
    <Dialog title="Propose a character" onClose={closeDialog}>
      <form onSubmit={add}>
        <Field
          label="Name"
          hint={
            <>
              In English, with the script first, as in LATIN SMALL LETTER Q WITH LOOP. <Help to="browser#characters" />
            </>
          }
        >
          <input name="name" class="capitals" required autocomplete="off" spellcheck={false} {...focused} />
        </Field>
        <Field
          label="Code"
          hint={
            isTaken(typedCode(typed)) &&
            "The characters from this code to the next free one move on by one, with their glyphs."
          }
        >
          <input
            class="hex"
            required
            spellcheck={false}
            value={typed}
            onInput={(event) => setTyped(event.currentTarget.value)}
          />
        </Field>
        <Fault text={fault} />
        <p class="buttons">
          <button type="submit" class="primary">
            {isTaken(typedCode(typed)) ? "Make room and add" : "Add the character"}
          </button>
        </p>
      </form>
    </Dialog>
  );
}

export const propose = (code: string): void => showDialog(<Propose at={code} />);
