// The list of problems, and the button that counts them.
import type { ComponentChildren, JSX } from "preact";
import type { Problem, Remedy } from "../protocol.js";
import { isOpen, problems } from "./chart.ts";
import { countOf, Toggle, Words } from "./parts.tsx";

/** What a page that can edit adds to the list. */
export interface Mending {
  goToLine(name: string, line: number): void;
  button(remedy: Remedy, code: string | null): ComponentChildren;
}

export function ProblemCount(): JSX.Element {
  const { failure, count = 0, problems: found = [], is_complete } = problems.value ?? {};
  const total = count + Number(Boolean(failure));
  const none = is_complete ? "No problems" : "No problems so far";
  return (
    <Toggle
      id="toggle-problems"
      panel={isOpen.problems}
      focus="problems"
      look={failure ? "error" : found[0]?.diagnostic.severity}
    >
      {!problems.value ? "Checking…" : total ? countOf(total, "problem") : none}
    </Toggle>
  );
}

function Finding({
  problem: { diagnostic, source, code, remedy },
  mending,
}: {
  problem: Problem;
  mending?: Mending;
}): JSX.Element {
  const { severity, file, line, sheet, cell, message } = diagnostic;
  const place = cell ? `${file}, ${sheet ? `sheet ${sheet}, ` : ""}cell ${cell}` : line ? `${file}:${line}` : file;
  return (
    <li class={severity}>
      <p>
        <b>{severity === "error" ? "Error" : "Warning"}</b> <Words text={message} />
      </p>
      <p class="row code">
        {remedy && mending?.button(remedy, code)}
        {code && <a href={`#U+${code}`}>U+{code}</a>}
        {mending && line ? (
          <button type="button" class="link" onClick={() => mending.goToLine(sheet ? `${file}[${sheet}]` : file, line)}>
            {place}
          </button>
        ) : (
          <span>{place}</span>
        )}
        <span>{diagnostic.code}</span>
      </p>
      {source && !(mending && code) && <pre>{source}</pre>}
    </li>
  );
}

export function ProblemList({ mending, children }: { mending?: Mending; children?: ComponentChildren }): JSX.Element {
  const { failure, count = 0, problems: found = [], is_complete = true, remedy } = problems.value ?? {};
  // It scrolls, so the keyboard must reach it.
  const focusable = { tabIndex: 0 };
  return (
    <section id="problems" class="drawer" aria-label="Problems" hidden={!isOpen.problems.value} {...focusable}>
      <ul>
        {failure && (
          <li class="error">
            <p>
              <b>Error</b> <Words text={failure} />
            </p>
            {remedy && <p class="row">{mending?.button(remedy, null)}</p>}
          </li>
        )}
        {found.map((problem, index) => (
          <Finding key={index} problem={problem} mending={mending} />
        ))}
      </ul>
      <p class="quiet">
        {count > found.length ? `And ${count - found.length} more. ` : !failure && count === 0 && "Nothing to mend. "}
        {!is_complete &&
          "This chart is large, so the glyphs on its pages are checked only when the whole PDF is made. "}
        {children}
      </p>
    </section>
  );
}
