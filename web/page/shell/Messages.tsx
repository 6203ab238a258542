// The strip of messages at the foot of the window. It takes room of its own, so it never covers a control.
import type { JSX } from "preact";
import type { Intent } from "../../protocol.js";
import { Dialog, Words } from "../../viewer/parts.tsx";
import { Icon } from "../controls.tsx";
import { notice, notify, running, storageFault } from "../notices.ts";
import { question } from "../project/opening.ts";

const ANSWERS: [Intent, string, string][] = [
  ["leave-sample", "New project", "The open project stays as it is."],
  ["replace", "Replace", "They take the place of the project's list or font."],
  ["beside", "Add", "The project uses them together with its own files."],
];

export function WhereQuestion(): JSX.Element | undefined {
  const asked = question.value;
  return (
    asked && (
      <Dialog title="Where do these files go?" onClose={() => asked.answer("")}>
        <p id="where-question">{asked.text}</p>
        <div class="offers">
          {ANSWERS.flatMap(([intent, label, effect]) => [
            <button key={intent} type="button" onClick={() => asked.answer(intent)}>
              {label}
            </button>,
            <span key={label}>{effect}</span>,
          ])}
        </div>
      </Dialog>
    )
  );
}

export function Messages(): JSX.Element {
  const { lines = [], look = "", action } = notice.value ?? {};
  const act = (): void => {
    notify([]);
    action?.[1]();
  };
  // It scrolls, so the keyboard must reach it.
  const focusable = { tabIndex: 0 };
  return (
    <footer>
      <div id="progress">
        {running.value.slice(0, 1).map(({ stage, done, steps, stop }) => (
          <div key="progress" class="strip">
            <p>
              {stage[0].toUpperCase()}
              {stage.slice(1)}…{" "}
              {steps > 0 ? (
                <progress key="counted" aria-label="Progress" max={steps} value={done} />
              ) : (
                <progress key="open" aria-label="Progress" />
              )}
            </p>
            <button type="button" onClick={stop}>
              Stop
            </button>
          </div>
        ))}
      </div>
      {storageFault.value && (
        <p id="storage-fault" class="strip error" role="alert">
          {storageFault.value}
        </p>
      )}
      <div id="notice" aria-live="polite">
        {lines.length > 0 && (
          <div class={`strip ${look}`} role={look === "error" ? "alert" : undefined}>
            <div {...focusable}>
              {lines.map((line) => (
                <p key={line}>
                  <Words text={line} />
                </p>
              ))}
            </div>
            {action && (
              <button type="button" onClick={act}>
                {action[0]}
              </button>
            )}
            <button type="button" aria-label="Close this message" onClick={() => notify([])}>
              <Icon name="cross" />
            </button>
          </div>
        )}
      </div>
    </footer>
  );
}
