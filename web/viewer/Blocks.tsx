// The list of the chart's sections, and of the standard's blocks.
import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Section } from "../protocol.js";
import { isOpen, standard, state, wanted } from "./chart.ts";
import { pagesView } from "./Pages.tsx";

export function Blocks(): JSX.Element {
  const [list, [filter, setFilter], current] = [useRef<HTMLDivElement>(null), useState(""), wanted.value?.id];
  useEffect(
    () => list.current?.querySelector("[aria-current=true]")?.scrollIntoView({ block: "nearest" }),
    [current, isOpen.blocks.value],
  );
  const close = (): void => {
    isOpen.blocks.value = false;
    setFilter("");
    pagesView()?.focus();
  };
  const step = (event: KeyboardEvent): void => {
    const links = [...(list.current?.querySelectorAll("a") ?? [])];
    const focused = links.indexOf(event.target as HTMLAnchorElement);
    if (event.key === "ArrowDown")
      links[
        focused < 0
          ? Math.max(
              0,
              links.findIndex((link) => link.ariaCurrent === "true"),
            )
          : focused + 1
      ]?.focus();
    else if (event.key === "ArrowUp") (links[focused - 1] ?? document.getElementById("block-filter"))?.focus();
    else if (event.key === "Enter" && focused < 0) links[0]?.click();
    else return;
    event.preventDefault();
  };
  const isFound = ({ name, range }: Section): boolean =>
    `${range?.[0]} ${name}`.toLowerCase().includes(filter.trim().toLowerCase());
  const [own, others] = [state.value.sections.filter(isFound), standard.value.filter(isFound)];
  const stop = [...own, ...others].find(({ id }) => id === current) ?? own[0] ?? others[0];
  const link = (section: Section): JSX.Element => (
    <a
      key={section.id}
      href={`#block=${section.id}`}
      aria-current={section.id === current}
      tabIndex={section === stop ? 0 : -1}
      onClick={close}
    >
      <span class="code">{section.range?.[0]}</span>
      {section.name}
    </a>
  );
  return (
    <nav id="blocks-panel" class={isOpen.blocks.value ? "open" : ""} aria-label="Blocks" onKeyDown={step}>
      <input
        id="block-filter"
        type="search"
        placeholder="Filter blocks"
        aria-label="Filter blocks"
        autocomplete="off"
        value={filter}
        onInput={(event) => setFilter(event.currentTarget.value)}
      />
      <div id="blocks" ref={list}>
        {own.length > 0 && standard.value.length > 0 && <p class="label">This project</p>}
        {own.map(link)}
        {others.length > 0 && <p class="label">All of Unicode</p>}
        {isOpen.blocks.value && others.map(link)}
      </div>
    </nav>
  );
}
