// Shows the selected character, and steps through the project's characters.
import type { JSX } from "preact";
import { moveTo } from "../../viewer/chart.ts";
import { Thumbnail } from "../../viewer/Picture.tsx";
import { rows, selectedIndex } from "./rows.ts";

export function RowStepper({ label }: { label: string }): JSX.Element | null {
  const [all, index] = [rows.value, selectedIndex.value];
  const [row, step] = [
    all[index],
    (by: number) => () => moveTo(`#U+${all[index < 0 ? 0 : (index + by + all.length) % all.length].code}`),
  ];
  return all.length === 0 ? null : (
    <div class="stepper">
      {row && <Thumbnail code={row.code} />}
      <p aria-live="polite">
        <span class="code">
          {label} {row && `U+${row.code}`}
        </span>
        <b>{row?.name ?? "Choose one of your characters"}</b>
      </p>
      <span class="joined">
        <button type="button" aria-label="Previous character" onClick={step(-1)}>
          ‹
        </button>
        <button type="button" aria-label="Next character" onClick={step(1)}>
          ›
        </button>
      </span>
    </div>
  );
}
