// One row of the table of characters.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Row } from "../../protocol.js";
import { goTo, moveTo, selected } from "../../viewer/chart.ts";
import { typedCode } from "../../viewer/codes.ts";
import { Thumbnail } from "../../viewer/Picture.tsx";
import { Icon } from "../controls.tsx";
import { typing, useDraft } from "../draft.ts";
import { report } from "../notices.ts";
import { showForm } from "../places.ts";
import { change, edit } from "../project/changes.ts";
import { propose } from "./Propose.tsx";
import { characterName, giveDrawing, renumbering } from "./rows.ts";

const MARKERS = {
  formal_alias: "※",
  alias: "=",
  comment: "•",
  cross_reference: "→",
  decomposition: "≡",
  variation: "⁓",
};

interface Props {
  row: Row;
  index: number;
  /** The version of the files that the row is from. */
  version: number;
  /** The subheader that holds for it. */
  group: string;
  onGrab(event: PointerEvent): void;
  onStep(by: number): void;
}

const isOneDrawing = ({ dataTransfer }: DragEvent): boolean =>
  dataTransfer?.items.length === 1 && dataTransfer.items[0].type === "image/svg+xml";

export function CharacterRow({ row, index, version, group, onGrab, onStep }: Props): JSX.Element {
  const [{ code, is_encoded }, [isTarget, setTarget], [badCode, setBadCode]] = [row, useState(false), useState(false)];
  const name = useDraft(`name ${code}`, row.name, version, async (text, field) =>
    edit({ rename_character: { code, name: characterName(text) } }, { field }),
  );
  const subheader = useDraft(`subheader ${code}`, row.subheader ?? "", version, (text, field) =>
    edit({ set_subheader: { code, title: text.trim() } }, { field }),
  );
  const renumber = async (input: HTMLInputElement): Promise<void> => {
    const to = typedCode(input.value);
    setBadCode(to !== code);
    if (to === code) return;
    await renumbering(edit({ move: [`${code}=${to}`] }));
    moveTo(`#U+${to}`);
  };
  const remove = (event: MouseEvent): void => {
    // At the second click of a double click, the next row may stand here.
    if (event.detail <= 1)
      change({ ask: "remove", code }, { says: `U+${code} ${row.name} was removed.` }).catch(report);
  };
  const step = (event: KeyboardEvent): void => {
    const by = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (!by) return;
    event.preventDefault();
    onStep(by);
  };
  const aim = (event: DragEvent): void => {
    if (!isOneDrawing(event)) return;
    event.preventDefault();
    event.stopPropagation();
    setTarget(event.type === "dragover");
    const file = event.dataTransfer?.files[0];
    if (event.type === "drop" && file) giveDrawing(code, file).then(() => moveTo(`#U+${code}`), report);
  };
  const look = [
    "character",
    selected.value === code && "chosen",
    isTarget && "target",
    row.subheader !== null && "starts",
  ]
    .filter(Boolean)
    .join(" ");
  const summary = row.annotations.map(([kind, text]) => `${MARKERS[kind]} ${text}`).join("  ");
  return (
    <tr
      class={look}
      aria-rowindex={index + 2}
      data-code={code}
      onFocusIn={() => moveTo(`#U+${code}`)}
      onDragOver={aim}
      onDragLeave={aim}
      onDrop={aim}
    >
      <td class="glyph">
        {!is_encoded && (
          <button
            type="button"
            class="handle"
            aria-label={`Move ${code} with the arrow keys`}
            title="Drag to reorder"
            onPointerDown={onGrab}
            onKeyDown={step}
          >
            <Icon name="grip" />
          </button>
        )}
        <button
          type="button"
          class={row.has_glyph || is_encoded ? "picture" : "picture lacking"}
          aria-label={`Choose the glyph of ${code}`}
          title="Choose a glyph, or drop an SVG file here"
          onClick={() => [moveTo(`#U+${code}`), showForm("Glyphs")]}
        >
          <Thumbnail code={code} />
        </button>
      </td>
      <td class="number">
        <input
          class="hex"
          aria-label={`Code of ${code}`}
          aria-invalid={badCode}
          defaultValue={code}
          readOnly={is_encoded}
          spellcheck={false}
          onChange={(event) => renumber(event.currentTarget).then(() => setBadCode(false), report)}
        />
        {is_encoded && <span class="tag">change</span>}
      </td>
      <td class="name">
        <input
          class="capitals"
          aria-label={`Name of ${code}`}
          readOnly={is_encoded}
          spellcheck={false}
          {...typing(name)}
        />
      </td>
      <td class="subheader">
        <input aria-label={`Subheader of ${code}`} placeholder={group || "Subheader"} {...typing(subheader)} />
      </td>
      <td class="notes">
        <button
          type="button"
          class={summary ? "" : "none"}
          aria-label={`Annotations of ${code}: ${summary || "Annotate"}`}
          onClick={() => goTo(code)}
        >
          {summary || "Annotate"}
        </button>
      </td>
      <td class="tools">
        {!is_encoded && (
          <button
            type="button"
            aria-label={`Insert a character before ${code}`}
            title="Insert a character before this one"
            onClick={() => propose(code)}
          >
            <Icon name="plus" />
          </button>
        )}
        <button type="button" aria-label={`Remove ${code}`} title="Remove" onClick={remove}>
          <Icon name="cross" />
        </button>
      </td>
    </tr>
  );
}
