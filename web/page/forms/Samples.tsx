// Sample words, typed from a palette or with the font's keys, and the tables of forms.
import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { queue } from "../../viewer/backend.ts";
import { moveTo, settled, state } from "../../viewer/chart.ts";
import { Picture, Thumbnail } from "../../viewer/Picture.tsx";
import { Help, Icon, Tick } from "../controls.tsx";
import { typing, useDraft } from "../draft.ts";
import { engine } from "../engine.js";
import { report } from "../notices.ts";
import { form, useAnswer } from "../project/answers.ts";
import { change, edit } from "../project/changes.ts";
import { rows } from "./rows.ts";
import { SortOrder } from "./SortOrder.tsx";

const TABLES = [
  ["joining", "Joining forms"],
  ["syllables", "Each consonant with each vowel sign"],
  ["conjuncts", "Conjuncts"],
];
const [SPACE, MAX_PALETTE] = ["0020", 400];
/** Keys and clicks take effect in their order. */
const inOrder = queue();

const showSpecimen = (): void => moveTo("#block=specimen");

function Palette({ onChoose }: { onChoose(code: string): void }): JSX.Element {
  const [blocks, [section, setSection]] = [state.value.sections.filter(({ range }) => range), useState("")];
  const areas = useAnswer(section ? { ask: "outline", section } : undefined).reply?.pages.flat() ?? [];
  const keys = section
    ? areas.filter(([kind]) => kind === "cell").map(([, code]) => ({ code, name: `U+${code}` }))
    : rows.value;
  return (
    <>
      <div id="palette">
        {keys.slice(0, MAX_PALETTE).map(({ code, name }) => (
          <button key={code} type="button" aria-label={name} title={name} onClick={() => onChoose(code)}>
            <Thumbnail code={code} />
          </button>
        ))}
      </div>
      <p class="row">
        <button type="button" onClick={() => onChoose(SPACE)}>
          Space
        </button>
        <select
          class="grows"
          aria-label="Characters of the palette"
          value={section}
          onChange={(event) => setSection(event.currentTarget.value)}
        >
          <option value="">Your characters</option>
          {blocks.map(({ id, name }) => (
            <option key={id} value={id}>
              All of {name}
            </option>
          ))}
        </select>
      </p>
    </>
  );
}

interface Props {
  index: number;
  codes: string[];
  caption: string;
  isOpen: boolean;
  onOpen(index: number | undefined): void;
}

function Sample({ index, codes: stored, caption: storedCaption, isOpen, onOpen }: Props): JSX.Element {
  const [{ version }, [after, setAfter]] = [form.value, useState(0)];
  /** What the next key acts on, before it is drawn. `after` counts the characters after the caret. */
  const now = useRef({ codes: stored, caption: storedCaption, after }).current;
  const save = (field: string): Promise<void> =>
    change(
      async () => ({
        ask: "edit",
        edit: { set_sample: { index, text: now.codes.join(" "), caption: now.caption.trim() } },
      }),
      { field },
    );
  const saveUnlessEmpty = async (field: string): Promise<void> => (now.codes.length ? save(field) : undefined);
  const text = useDraft(`sample ${index}`, stored.join(" "), version, (_, field) =>
    saveUnlessEmpty(field).then(showSpecimen),
  );
  const caption = useDraft(`caption ${index}`, storedCaption, version, (typed, field) => {
    now.caption = typed;
    return saveUnlessEmpty(field);
  });
  Object.assign(now, { codes: text.text.split(" ").filter(Boolean), caption: caption.text });
  const caret = (): number => Math.max(0, now.codes.length - now.after);
  const remove = async (): Promise<void> => {
    onOpen(undefined);
    await text.finish();
    await edit({ set_sample: { index, text: "", caption: "" } }, { says: "The sample was removed." });
    text.revert();
    caption.revert();
  };
  const moveCaret = (to: number): void => {
    now.after = Math.max(0, Math.min(now.codes.length, now.codes.length - to));
    setAfter(now.after);
  };
  /** Puts `added` in the place of the characters from `start` to `end`. */
  const splice = async (start: number, end: number, added: string[]): Promise<void> => {
    const next = now.codes.toSpliced(Math.max(0, start), end - Math.max(0, start), ...added);
    if (next.length === 0) return now.codes.length ? remove() : undefined;
    now.codes = next;
    moveCaret(Math.max(0, start) + added.length);
    text.type(next.join(" "));
  };
  const insert = (codes: () => Promise<string[]>): unknown =>
    inOrder(async () => codes().then((added) => splice(caret(), caret(), added))).catch(report);
  const type = ({
    currentTarget: input,
    isComposing,
  }: {
    currentTarget: HTMLInputElement;
    isComposing?: boolean;
  }): void => {
    const typed = input.value;
    if (isComposing || !typed) return;
    input.value = "";
    insert(async () => (await engine.ask({ ask: "typed", text: typed })).codes);
  };
  const press = (event: KeyboardEvent): void => {
    const actions: Record<string, () => unknown> = {
      Backspace: () => splice(caret() - 1, caret(), []),
      Delete: () => splice(caret(), caret() + 1, []),
      ArrowLeft: () => moveCaret(caret() - 1),
      ArrowRight: () => moveCaret(caret() + 1),
    };
    if (!event.isComposing && actions[event.key]) inOrder(async () => actions[event.key]()).catch(report);
  };
  const chips = now.codes.map((code, at) => (
    <span key={`${at} ${code}`} class="chip" title={`U+${code}`}>
      {code !== SPACE && <Thumbnail code={code} />}
    </span>
  ));
  const keys = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => keys.current?.focus(), [isOpen]);
  return (
    <li class={isOpen ? "sample open" : "sample"}>
      <div class="word">
        {text.text && (
          <Picture
            class="shaped"
            request={{ ask: "shaped", text: text.text, right_to_left: null }}
            version={settled.value}
            alt={`Sample ${index + 1}, shaped`}
          />
        )}
      </div>
      {isOpen && (
        <label class="keys">
          {chips.slice(0, caret())}
          <input
            ref={keys}
            aria-label={`Type sample ${index + 1}`}
            placeholder={text.text ? "" : "Type with your font's keys, or click below"}
            class={after ? "inside" : ""}
            autocomplete="off"
            autocapitalize="off"
            spellcheck={false}
            data-saved
            onInput={type}
            onCompositionEnd={type}
            onKeyDown={press}
            onBlur={text.finish}
          />
          {chips.slice(caret())}
        </label>
      )}
      {isOpen && <Palette onChoose={(code) => insert(async () => [code])} />}
      <p class="row">
        <input
          class="grows"
          aria-label={`Caption of sample ${index + 1}`}
          placeholder="Caption"
          disabled={!text.text}
          {...typing(caption)}
        />
        {isOpen && (
          <button
            type="button"
            disabled={!text.text}
            onClick={() => inOrder(() => splice(caret() - 1, caret(), [])).catch(report)}
          >
            Backspace
          </button>
        )}
        <button type="button" aria-expanded={isOpen} onClick={() => onOpen(isOpen ? undefined : index)}>
          {isOpen ? "Done" : "Edit"}
        </button>
        {text.text && (
          <button
            type="button"
            aria-label={`Remove sample ${index + 1}`}
            onClick={(event) => event.detail <= 1 && remove().catch(report)}
          >
            <Icon name="cross" />
          </button>
        )}
      </p>
    </li>
  );
}

export function Samples(): JSX.Element {
  const [{ samples = [], tables = [] } = {}, [open, setOpen]] = [form.value.reply, useState<number>()];
  const shown: typeof samples = open === samples.length ? [...samples, [[], ""]] : samples;
  const tick = async (kind: string, isOn: boolean): Promise<void> => {
    await change(async () => {
      const others = (await engine.ask({ ask: "form" })).tables.filter((own) => own !== kind);
      return { ask: "edit", edit: { set_tables: isOn ? [...others, kind] : others } };
    });
    if (isOn) showSpecimen();
  };
  return (
    <div class="panel">
      <h2>Sample words</h2>
      <p class="quiet">
        They are shaped as they will be once your characters are encoded, and printed after the charts.{" "}
        <Help to="browser#samples" />
      </p>
      <ul id="sample-list">
        {shown.map(([codes, caption], index) => (
          <Sample key={index} index={index} codes={codes} caption={caption} isOpen={index === open} onOpen={setOpen} />
        ))}
      </ul>
      <button
        type="button"
        disabled={!form.value.reply || open === samples.length}
        onClick={() => setOpen(samples.length)}
      >
        Add a sample
      </button>
      <h2>Tables of forms</h2>
      {TABLES.map(([kind, label]) => (
        <Tick key={kind} label={label} isOn={tables.includes(kind)} onChange={(isOn) => tick(kind, isOn)} />
      ))}
      <p>
        <Help to="shaping#tables-of-forms">What the tables show</Help>
      </p>
      <SortOrder />
    </div>
  );
}
