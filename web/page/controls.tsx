// Controls that several forms use.
import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { report } from "./notices.ts";
import type { ChosenFiles } from "./project/opening.ts";

/** `to` is a page of the manual, with a heading if it is wanted: `browser#samples`. */
export function Help({
  to,
  children = "Help",
  class: look,
}: {
  to: string;
  children?: ComponentChildren;
  class?: string;
}): JSX.Element {
  return (
    <a class={look} href={`help.html#${to.replace("#", "--")}`} target="_blank" rel="noopener">
      {children}
    </a>
  );
}

interface ChooserProps {
  onChoose(files: ChosenFiles): Promise<unknown> | undefined;
  children: ComponentChildren;
  class?: string;
  takes?: "one" | "folder";
  accept?: string;
}

/** A button that opens the browser's dialog for files. */
export function Chooser({ onChoose, children, class: look = "", takes, accept }: ChooserProps): JSX.Element {
  const choose = ({ currentTarget: input }: { currentTarget: HTMLInputElement }): void => {
    const files = [...(input.files ?? [])];
    // Without this, choosing the same file again after a save would do nothing.
    input.value = "";
    if (files.length) onChoose(files.map((file) => [file.webkitRelativePath || file.name, file]))?.catch(report);
  };
  const folder = takes === "folder" ? { webkitdirectory: true } : {};
  return (
    <label class={`button chooser ${look}`}>
      {children}
      <input type="file" multiple={takes !== "one"} accept={accept} onChange={choose} {...folder} />
    </label>
  );
}

/** Handles the submission of a form, and reports a failure. */
export function submitting(
  work: (fields: Record<string, string>) => Promise<unknown>,
  onFault: (error: unknown) => void = report,
): (event: SubmitEvent) => void {
  return (event) => {
    event.preventDefault();
    const fields = [...new FormData(event.currentTarget as HTMLFormElement)].map(([name, value]) => [
      name,
      String(value).trim(),
    ]);
    work(Object.fromEntries(fields)).catch(onFault);
  };
}

export function Field({
  label,
  hint,
  children,
}: {
  label: string;
  hint?: ComponentChildren;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <div class="field">
      {/* biome-ignore lint/a11y/noLabelWithoutControl: The control is among the children. */}
      <label>
        <span>{label}</span>
        {children}
      </label>
      {hint && <small class="quiet">{hint}</small>}
    </div>
  );
}

/** A box that shows its new state at once, and its old one again if the change is refused. */
export function Tick({
  label,
  isBare,
  isOn,
  onChange: save,
}: {
  label: string;
  /** Whether only a screen reader gets the label. */
  isBare?: boolean;
  isOn: boolean;
  onChange(isOn: boolean): Promise<void>;
}): JSX.Element {
  const [isShownOn, show] = useState(isOn);
  useLayoutEffect(() => show(isOn), [isOn]);
  const toggle = (next: boolean): void => {
    show(next);
    save(next).catch((error) => [show(isOn), report(error)]);
  };
  const box = {
    type: "checkbox",
    checked: isShownOn,
    onChange: (event: Event) => toggle((event.currentTarget as HTMLInputElement).checked),
  } as const;
  return isBare ? (
    <input {...box} aria-label={label} />
  ) : (
    <label class="tick">
      <input {...box} /> {label}
    </label>
  );
}

const ICONS = {
  undo: "M6 3 2.5 6.5 6 10M3 6.5h6.5a3.5 3.5 0 0 1 0 7H7",
  redo: "m10 3 3.5 3.5L10 10m3-3.5H6.5a3.5 3.5 0 0 0 0 7H9",
  grip: "M6 4h.01M10 4h.01M6 8h.01M10 8h.01M6 12h.01M10 12h.01",
  plus: "M8 3.5v9M3.5 8h9",
  cross: "m4.5 4.5 7 7m0-7-7 7",
  down: "m4.5 6.5 3.5 3.5 3.5-3.5",
  grid: "M2 2h12v12H2zM8 2v12M2 8h12",
};

export function Icon({ name }: { name: keyof typeof ICONS }): JSX.Element {
  return (
    <svg class={`icon ${name}`} viewBox="0 0 16 16" aria-hidden="true">
      <path d={ICONS[name]} />
    </svg>
  );
}
