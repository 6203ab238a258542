// Small parts that many components use.
import type { Signal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";

export const countOf = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** A message of the core as sentences. What it has between backticks is set apart. */
export function Words({ text }: { text: string }): JSX.Element {
  // A file's name at the start keeps its small letter.
  const sentence = (line: string): string =>
    line.replace(/^[a-z](?=[a-z']*[ ,])/, (letter) => letter.toUpperCase()) + (/[.?:]$/.test(line) ? "" : ".");
  const pieces = text
    .split("\n")
    .map(sentence)
    .join("\n")
    .split(/`([^`]+)`/);
  return <>{pieces.map((piece, index) => (index % 2 ? <code key={index}>{piece}</code> : piece))}</>;
}

/** Why the input of a form was refused, if it was. */
export function Fault({ text }: { text?: string }): JSX.Element | null {
  return text ? (
    <p class="fault" role="alert">
      <Words text={text} />
    </p>
  ) : null;
}

interface DialogProps {
  title: string;
  id?: string;
  onClose: () => void;
  children: ComponentChildren;
}

export function Dialog({ title, id, onClose, children }: DialogProps): JSX.Element {
  const [dialog, heading] = [useRef<HTMLDialogElement>(null), useId()];
  useLayoutEffect(() => {
    const [element, opener] = [dialog.current, document.activeElement];
    element?.showModal();
    return () => {
      if (document.activeElement === document.body || element?.contains(document.activeElement)) {
        element?.close();
        if (opener instanceof HTMLElement) opener.focus();
      }
    };
  }, []);
  return (
    <dialog ref={dialog} id={id} aria-labelledby={heading} onCancel={onClose}>
      <h2 id={heading}>{title}</h2>
      {children}
      <button type="button" class="close" aria-label="Close" onClick={onClose}>
        ×
      </button>
    </dialog>
  );
}

interface ToggleProps {
  panel: Signal<boolean>;
  /** The id of the element that gets the focus. */
  focus: string;
  id: string;
  look?: string;
  children: ComponentChildren;
}

export function togglePanel(panel: Signal<boolean>, focus: string, isOpen = !panel.value): void {
  panel.value = isOpen;
  // The panel is drawn in a microtask.
  if (isOpen) queueMicrotask(() => document.getElementById(focus)?.focus());
}

export function Toggle({ panel, focus, id, look, children }: ToggleProps): JSX.Element {
  return (
    <button type="button" id={id} class={look} aria-expanded={panel.value} onClick={() => togglePanel(panel, focus)}>
      {children}
    </button>
  );
}
