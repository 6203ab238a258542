// The buttons that mend problems.
import type { JSX } from "preact";
import type { Remedy } from "../../protocol.js";
import { moveTo } from "../../viewer/chart.ts";
import { Chooser } from "../controls.tsx";
import { report } from "../notices.ts";
import { type FormName, showForm } from "../places.ts";
import { edit } from "../project/changes.ts";
import { openFiles } from "../project/opening.ts";

/** `code` is the character that the problem is about. */
export function remedyButton(remedy: Remedy, code: string | null): JSX.Element {
  // At the second click of a double click, the next problem may stand here.
  const button = (label: string, mend: () => Promise<void>): JSX.Element => (
    <button type="button" onClick={(event) => event.detail <= 1 && mend().catch(report)}>
      {label}
    </button>
  );
  const leadingTo = (form: FormName, label: string): JSX.Element =>
    button(label, async () => {
      if (code) moveTo(`#U+${code}`);
      showForm(form);
    });
  switch (remedy.by) {
    case "rename":
      return button(`Rename it ${remedy.name}`, () =>
        edit({ rename_character: { code: remedy.code, name: remedy.name } }),
      );
    case "annotate":
      return button(
        remedy.right.startsWith("\\") ? `${remedy.right.slice(1)} is no code` : `Write “${remedy.right}”`,
        () => edit({ set_annotations: { code: remedy.code, kind: remedy.kind, texts: remedy.texts } }),
      );
    case "move":
      return button(`Move it to ${remedy.to}`, () => edit({ move: [`${remedy.from}=${remedy.to}`] }));
    case "glyphs":
      return leadingTo("Glyphs", code ? "Choose its glyph" : "Choose the glyphs");
    case "properties":
      return leadingTo("Properties", "Answer the question");
    case "samples":
      return leadingTo("Samples", "Go to the samples");
    case "files":
      return <Chooser onChoose={(files) => openFiles(files, "add")}>Add the file</Chooser>;
    case "base":
      return (
        <Chooser takes="one" onChoose={(files) => openFiles(files, "base")}>
          Choose the base
        </Chooser>
      );
  }
}
