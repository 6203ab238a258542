// The box that shapes any text.
import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { isOpen, state } from "./chart.ts";
import { Picture } from "./Picture.tsx";
import { Fault } from "./parts.tsx";

const typed = signal("");

/** As a code, unless characters have been typed. */
export function tryCharacter(code: string, character: string): void {
  const isCodes = /^(\s*(U\+)?[0-9A-FXY]{4,6})*\s*$/i.test(typed.value);
  typed.value = isCodes ? `${typed.value.trim()} ${code}`.trim() : typed.value + character;
  isOpen.shaper.value = true;
}

export function TryText(): JSX.Element {
  const [[direction, setDirection], [fault, setFault]] = [useState(""), useState("")];
  const [text, right_to_left] = [[...typed.value].slice(0, 2000).join(""), direction ? direction === "rtl" : null];
  return (
    <section id="shaper" class="drawer" aria-label="Try text" hidden={!isOpen.shaper.value}>
      <div class="row">
        <input
          id="sample"
          placeholder="Characters, your font's keys, or codes such as 0915 094D"
          aria-label="Text to shape"
          autocomplete="off"
          autocapitalize="off"
          spellcheck={false}
          value={typed.value}
          onInput={(event) => {
            typed.value = event.currentTarget.value;
          }}
        />
        <select aria-label="Direction" value={direction} onChange={(event) => setDirection(event.currentTarget.value)}>
          <option value="">Own direction</option>
          <option value="ltr">Left to right</option>
          <option value="rtl">Right to left</option>
        </select>
      </div>
      {text.trim() && <Fault text={fault} />}
      {text.trim() && (
        <Picture
          id="shaped"
          class="shaped"
          request={{ ask: "shaped", text, right_to_left }}
          version={state.value.chart}
          alt="The shaped text"
          onFault={setFault}
        />
      )}
    </section>
  );
}
