// Fields whose text is saved as it is typed.
import { useRef, useState } from "preact/hooks";
import { messageOf } from "../viewer/backend.ts";
import { notify } from "./notices.ts";
import { noteKey } from "./project/answers.ts";
import { onChange, project } from "./project/current.ts";

/** The field in which the last change was typed. */
let lastField: string | undefined;
onChange(({ field }) => {
  lastField = field;
});

export interface Draft {
  text: string;
  fault: string;
  /** Shows `text` at once, and saves it as soon as the last one is saved. */
  type(text: string): void;
  /** Waits until all is saved. If the core has refused it, that is reported. */
  finish(): Promise<void>;
  revert(): void;
}

/**
 * A text that is saved as it is typed. `stored` is its value in the files of `version`.
 * A text that the core refuses stays in view, so that it can be corrected.
 */
export function useDraft(
  field: string,
  stored: string,
  version: number,
  save: (text: string, field: string) => Promise<void>,
): Draft {
  const [, redraw] = useState({});
  const own = useRef({
    text: "",
    /** The text from before the user began to type. */
    before: "",
    fault: "",
    savedAt: 0,
    isTyping: false,
    work: undefined as Promise<void> | undefined,
    save,
  }).current;
  own.save = save;
  const saveLatest = async (): Promise<void> => {
    for (let sent: string | undefined; sent !== own.text; own.savedAt = project.version) {
      sent = own.text;
      const hadFault = own.fault !== "";
      own.fault = await own.save(sent, field).then(() => "", messageOf);
      // The start of a refused text may have been saved, and may mean something else.
      if (own.fault && !hadFault) await own.save(own.before, field).catch(() => {});
    }
    own.work = undefined;
    redraw({});
  };
  // The stored text has lost the spaces and line ends after which the user is about to type.
  const isAhead = own.work || own.fault || version < own.savedAt || (own.isTyping && lastField === field);
  const isUndone = !own.work && own.savedAt < version && lastField !== field && !own.fault;
  const isSameWords = own.isTyping && own.text.split(/\s+/).join("") === stored.split(/\s+/).join("");
  const shown = (isAhead && !isUndone) || isSameWords ? own.text : stored;
  return {
    text: shown,
    fault: own.work ? "" : own.fault,
    type(text) {
      noteKey();
      if (!own.fault && !own.work && (!own.isTyping || lastField !== field)) own.before = shown;
      Object.assign(own, { text, isTyping: true });
      own.work ??= saveLatest();
      redraw({});
    },
    async finish() {
      await own.work;
      own.isTyping = false;
      if (own.fault) notify([own.fault], { look: "error" });
      redraw({});
    },
    revert() {
      Object.assign(own, { fault: "", savedAt: 0, isTyping: false });
      redraw({});
    },
  };
}

/** The attributes that tie a field to a draft. */
export function typing(draft: Draft): Record<string, unknown> {
  return {
    value: draft.text,
    "aria-invalid": Boolean(draft.fault),
    title: draft.fault || undefined,
    autocomplete: "off",
    "data-saved": true,
    onInput: ({ currentTarget }: { currentTarget: HTMLInputElement | HTMLTextAreaElement }): void =>
      draft.type(currentTarget.value),
    onBlur: draft.finish,
    onKeyUp: ({ key }: KeyboardEvent): unknown => key === "Enter" && draft.finish(),
    onKeyDownCapture: ({ key }: KeyboardEvent): unknown => key === "Escape" && draft.fault && draft.revert(),
  };
}
