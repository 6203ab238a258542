// Which form, pane and dialog are shown.
import { signal } from "@preact/signals";
import type { JSX } from "preact";

export const FORMS = ["Characters", "Glyphs", "Properties", "Samples", "Settings", "Files", "Text"] as const;
export type FormName = (typeof FORMS)[number];

export const openForm = signal<FormName>("Characters");
/** A narrow window shows one pane at a time. */
export const pane = signal<"work" | "chart">("work");
export const dialog = signal<JSX.Element>();
/** Where the editor should go. */
export const wantedLine = signal<{ name: string; line: number; takesFocus: boolean }>();

export function showForm(name: FormName): void {
  [openForm.value, pane.value] = [name, "work"];
}

export function showDialog(content?: JSX.Element): void {
  dialog.value = content;
}

export const closeDialog = (): void => showDialog();

export function goToLine(name: string, line: number): void {
  wantedLine.value = { name, line, takesFocus: true };
  showForm("Text");
}
