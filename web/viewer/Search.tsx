// The search box and its list of results.
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { backend, type ReplyOf, turns } from "./backend.ts";
import { goTo, isOpen } from "./chart.ts";
import { pagesView } from "./Pages.tsx";
import { Thumbnail } from "./Picture.tsx";

const takeTurn = turns();

export function Search(): JSX.Element {
  const [found, active, hasFocus] = [useSignal<ReplyOf<"search">>(), useSignal(0), useSignal(false)];
  const pending = useRef(Promise.resolve());
  const { results = [], count = 0 } = found.value ?? {};
  const [isListed, activeId] = [
    hasFocus.value && found.value !== undefined,
    results[active.value] && `result-${results[active.value].code}`,
  ];
  useEffect(() => document.getElementById(activeId)?.scrollIntoView({ block: "nearest" }), [activeId]);
  const search = async (typed: string): Promise<void> => {
    const [isLatest, text] = [takeTurn(), [...typed].slice(0, 200).join("")];
    const reply = text ? await backend.ask({ ask: "search", text }).catch(() => undefined) : undefined;
    if (isLatest()) [found.value, active.value] = [reply, 0];
  };
  const start = (event: Event): void => {
    hasFocus.value = true;
    pending.current = search((event.currentTarget as HTMLInputElement).value);
  };
  const choose = (code: string | undefined): void => {
    if (!code) return;
    isOpen.blocks.value = false;
    goTo(code);
    pagesView()?.focus();
  };
  const press = (event: KeyboardEvent): void => {
    const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (by) {
      event.preventDefault();
      active.value = Math.max(0, Math.min(results.length - 1, active.value + by));
    } else if (event.key === "Enter") pending.current.then(() => choose(found.value?.results[active.value]?.code));
  };
  return (
    <div id="finder">
      <input
        id="search"
        role="combobox"
        aria-expanded={isListed}
        aria-controls="results"
        aria-activedescendant={isListed ? activeId : undefined}
        aria-label="Search"
        autocomplete="off"
        spellcheck={false}
        placeholder="Search a name, a code or a character"
        onInput={start}
        onFocus={start}
        onKeyDown={press}
        onBlur={() => {
          hasFocus.value = false;
        }}
      />
      <div
        id="results"
        role="listbox"
        aria-label="Characters found"
        hidden={!isListed}
        onMouseDown={(event) => event.preventDefault()}
      >
        {results.map(({ code, name, alias, in_font }, index) => (
          <div
            key={code}
            role="option"
            tabIndex={-1}
            id={`result-${code}`}
            aria-selected={index === active.value}
            onMouseDown={() => choose(code)}
          >
            <Thumbnail code={code} />
            <span class="code">{code}</span>
            <span>
              {name}
              <span class="quiet">
                {alias && ` = ${alias}`}
                {in_font && ` · ${in_font}`}
              </span>
            </span>
          </div>
        ))}
        {(count === 0 || count > results.length) && (
          <div role="option" tabIndex={-1} aria-selected={false} aria-disabled class="quiet">
            {count === 0 ? "Nothing found" : `and ${count - results.length} more`}
          </div>
        )}
      </div>
    </div>
  );
}
