// The part of a character's details that changes it.
import type { JSX } from "preact";
import type { AnnotationKind, Character, Row } from "../../protocol.js";
import { Field, Help, submitting } from "../controls.tsx";
import { typing, useDraft } from "../draft.ts";
import { report } from "../notices.ts";
import { showForm } from "../places.ts";
import { table } from "../project/answers.ts";
import { edit } from "../project/changes.ts";
import { propose } from "./Propose.tsx";
import { isRequest, rows, textsOf } from "./rows.ts";

/** The label of each kind, and an example. */
const KINDS: [AnnotationKind, string, string][] = [
  ["comment", "Comments", "used in Tova for a click"],
  ["alias", "Other names", "looped q"],
  ["cross_reference", "See also", "a code, a character or a name"],
  ["decomposition", "Made of", "0071 0301"],
  ["variation", "Variation sequences", ""],
  ["formal_alias", "Corrected name", ""],
];

const setTexts = (code: string, kind: AnnotationKind, texts: string[], field?: string): Promise<void> =>
  edit({ set_annotations: { code, kind, texts } }, { field });

/** A variation sequence is written out if only its description is typed. */
function completed(row: Row, kind: AnnotationKind, lines: string[]): string[] {
  if (kind === "formal_alias") return lines.map((line) => line.toUpperCase());
  const selector = (index: number): string => (0xfe00 + index).toString(16).toUpperCase();
  const free = [...Array(16).keys()]
    .map(selector)
    .filter((code) => !lines.some((line) => line.toUpperCase().includes(code)));
  return kind === "variation"
    ? lines.map((line) =>
        line.toUpperCase().includes(row.code.toUpperCase()) ? line : `${row.code} ${free.shift()} ${line}`,
      )
    : lines;
}

function Kind({
  row,
  kind,
  label,
  example,
}: {
  row: Row;
  kind: AnnotationKind;
  label: string;
  example: string;
}): JSX.Element {
  const isApart = (text: string): boolean => row.is_encoded && kind === "comment" && isRequest(text);
  const [texts, linesOf] = [
    textsOf(row, kind),
    (text: string): string[] =>
      text
        .split("\n")
        .map((line) => line.trim())
        .filter(Boolean),
  ];
  const draft = useDraft(
    `${kind} ${row.code}`,
    texts.filter((text) => !isApart(text)).join("\n"),
    table.value.version,
    (text, field) =>
      setTexts(row.code, kind, [...new Set([...texts.filter(isApart), ...completed(row, kind, linesOf(text))])], field),
  );
  return (
    <Field label={label}>
      <textarea rows={draft.text.split("\n").length} placeholder={example && `e.g. ${example}`} {...typing(draft)} />
    </Field>
  );
}

/** What a draft asks of an encoded character, beside new annotations. */
function Requests({ row, character }: { row: Row; character: Character }): JSX.Element {
  const comments = textsOf(row, "comment");
  const ask = submitting(({ old, next }) =>
    setTexts(row.code, "comment", [...comments, next ? `replace: ${old} with: ${next}` : `remove: ${old}`]),
  );
  const withdraw = (text: string): unknown =>
    setTexts(
      row.code,
      "comment",
      comments.filter((other) => other !== text),
    ).catch(report);
  return (
    <>
      {comments.filter(isRequest).map((text) => (
        <p key={text} class="row request">
          <span>{text}</span>
          <button type="button" class="link" onClick={() => withdraw(text)}>
            Withdraw
          </button>
        </p>
      ))}
      <details>
        <summary>Remove or replace a published annotation</summary>
        <form key={comments.length} onSubmit={ask}>
          <Field label="Published text">
            <input name="old" list="published" required autocomplete="off" />
          </Field>
          <datalist id="published">
            {character.annotations.map(([, pieces], index) => (
              <option key={index} value={pieces.map(({ text }) => text).join("")} />
            ))}
          </datalist>
          <Field
            label="New text"
            hint="It takes the place of only those words. Leave it empty to remove the annotation."
          >
            <input name="next" autocomplete="off" />
          </Field>
          <button type="submit">Ask for this</button>
        </form>
      </details>
    </>
  );
}

export function Annotations({ character }: { character: Character }): JSX.Element | null {
  const { code, name, is_encoded } = character;
  const row = rows.value.find((own) => own.code === code);
  if (!row) {
    const start = (): unknown =>
      is_encoded && name ? edit({ add_character: { code, name } }).catch(report) : propose(code);
    const isPossible =
      table.value.reply && (is_encoded ? name && !name.startsWith("<") : !name || name.startsWith("<"));
    return isPossible ? (
      <p class="offer">
        <button type="button" class="primary" onClick={start}>
          {is_encoded ? "Change this character" : "Propose a character here"}
        </button>
      </p>
    ) : null;
  }
  const field = ([kind, label, example]: (typeof KINDS)[number]): JSX.Element => (
    <Kind key={`${kind} ${code}`} row={row} kind={kind} label={label} example={example} />
  );
  return (
    <div id="annotations">
      <p class="row offer">
        <button type="button" onClick={() => showForm("Glyphs")}>
          {row.is_encoded ? "Change its glyph" : "Choose its glyph"}
        </button>
        <button type="button" onClick={() => showForm("Properties")}>
          {row.is_encoded ? "Change a property" : "Its properties"}
        </button>
        <Help to={row.is_encoded ? "browser#changing-an-encoded-character" : "browser#characters"} />
      </p>
      {KINDS.slice(0, 3).map(field)}
      <details open={KINDS.slice(3).some(([kind]) => textsOf(row, kind).length > 0) || undefined}>
        <summary>More kinds of annotation</summary>
        {KINDS.slice(3).map(field)}
      </details>
      {row.is_encoded && <Requests row={row} character={character} />}
    </div>
  );
}
