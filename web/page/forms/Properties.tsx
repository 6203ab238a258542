// The characters' properties as questions, with the doubtful ones first.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Edit, PropertyValue } from "../../protocol.js";
import { moveTo } from "../../viewer/chart.ts";
import { codesOf } from "../../viewer/codes.ts";
import { Thumbnail } from "../../viewer/Picture.tsx";
import { Words } from "../../viewer/parts.tsx";
import { Help, submitting } from "../controls.tsx";
import { report } from "../notices.ts";
import { doubts, useAnswer } from "../project/answers.ts";
import { edit } from "../project/changes.ts";
import { type Wording, wordingOf } from "./questions.ts";
import { RowStepper } from "./RowStepper.tsx";
import { rows, selectedIndex } from "./rows.ts";

const setting = ({ code, property }: PropertyValue, value: string): Edit => ({
  set_property: { code, property, value },
});

function Answers({
  own,
  wording: { answers = {}, hint, isCodes },
  onAnswer,
}: {
  own: PropertyValue;
  wording: Wording;
  onAnswer(value: string): Promise<void>;
}): JSX.Element {
  return (
    <div class="answers">
      {Object.entries(answers).map(([value, words]) => (
        <button
          key={value}
          type="button"
          aria-pressed={value === own.value}
          onClick={() => onAnswer(value).catch(report)}
        >
          {words}
        </button>
      ))}
      {hint && (
        <form class="row" onSubmit={submitting(({ value }) => onAnswer(isCodes ? codesOf(value) : value))}>
          <input name="value" class="grows" aria-label={hint} placeholder={hint} required autocomplete="off" />
          <button type="submit">Set</button>
        </form>
      )}
    </div>
  );
}

/** With `isAlone`, the question says which character it is about. */
function Question({ own, isAlone }: { own: PropertyValue; isAlone?: boolean }): JSX.Element {
  const [wording, [isChanging, setChanging]] = [wordingOf(own.property, own.label), useState(false)];
  const answer = async (value: string): Promise<void> => {
    moveTo(`#U+${own.code}`);
    await edit(setting(own, value));
    setChanging(false);
  };
  // At the second click of a double click, the next question may stand here.
  const confirm = (event: MouseEvent): unknown => event.detail <= 1 && answer(own.value).catch(report);
  return (
    <li
      class={`question ${own.is_doubtful ? "doubtful" : own.is_stated ? "stated" : ""}`}
      data-code={own.code}
      data-property={own.property}
    >
      {isAlone && (
        <p class="about">
          <Thumbnail code={own.code} />
          <span>
            <span class="code">U+{own.code}</span> {own.name}
          </span>
        </p>
      )}
      <p class="asked">{wording.question}</p>
      <p class="row">
        <b class="grows">
          {wording.answers?.[own.value] ?? own.value}{" "}
          <span class="code">
            {own.property} = {own.value}
          </span>
        </b>
        {own.is_doubtful && (
          <button type="button" class="primary" onClick={confirm}>
            Confirm
          </button>
        )}
        {own.is_stated && (
          <button type="button" onClick={() => answer("").catch(report)}>
            Reset
          </button>
        )}
        <button type="button" aria-expanded={isChanging} onClick={() => setChanging(!isChanging)}>
          Change
        </button>
      </p>
      {isChanging && <Answers own={own} wording={wording} onAnswer={answer} />}
      {own.reason && (
        <p class="reason quiet">
          {own.model && <Thumbnail code={own.model} />}
          <span>
            <Words text={own.reason} />
          </span>
        </p>
      )}
    </li>
  );
}

/** `above` has the questions that are shown already. */
function OfCharacter({ code, above }: { code: string; above: PropertyValue[] }): JSX.Element {
  const [all, [hasAll, setAll]] = [useAnswer({ ask: "properties", code }).reply?.values ?? [], useState(false)];
  const values = all.filter(
    (own) => !above.some((other) => other.code === own.code && other.property === own.property),
  );
  const shown = values.filter((own) => hasAll || !own.is_default || own.is_doubtful || own.is_stated);
  return (
    <>
      <ul id="character-questions" class="questions">
        {shown.map((own) => (
          <Question key={`${own.code} ${own.property}`} own={own} />
        ))}
      </ul>
      {shown.length < values.length && (
        <button type="button" onClick={() => setAll(true)}>
          Show the other properties
        </button>
      )}
    </>
  );
}

export function Properties(): JSX.Element {
  const [{ reply, fault }, row] = [doubts.value, rows.value[selectedIndex.value]];
  const { values = [], count = 0 } = reply ?? {};
  // The order is that of the moment when the form was opened, so that no question moves under the pointer.
  const [firstCode] = useState(row?.code);
  const sorted = values.toSorted((a, b) => Number(b.code === firstCode) - Number(a.code === firstCode));
  return (
    <div class="panel">
      <h2>{count ? `To confirm (${count})` : reply ? "Nothing to confirm" : "Properties"}</h2>
      <p class="quiet">
        Programs need to know how each character behaves. The answers are taken from the encoded characters that are
        most like yours. <Help to="browser#properties" />
      </p>
      {fault && (
        <p class="fault">
          <Words text={fault} />
        </p>
      )}
      <ul id="doubts" class="questions">
        {sorted.map((own) => (
          <Question key={`${own.code} ${own.property}`} own={own} isAlone />
        ))}
      </ul>
      {count > values.length && <p class="quiet">The other {count - values.length} follow as you answer these.</p>}
      <RowStepper label="Properties of" />
      {row && <OfCharacter code={row.code} above={values} />}
    </div>
  );
}
