// The ranges of a font's own codes that stand for proposed codes.
import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { FormFont } from "../../protocol.js";
import { messageOf, turns } from "../../viewer/backend.ts";
import { typedCode } from "../../viewer/codes.ts";
import { Fault } from "../../viewer/parts.tsx";
import { Icon } from "../controls.tsx";
import { engine } from "../engine.js";
import { report } from "../notices.ts";
import { edit } from "../project/changes.ts";

/** `codes` has the first and the last code in the font, and the first proposed code. */
interface MapRow {
  codes: string[];
  fault?: string;
}

const FIELDS = [
  ["First code in the font", "E000 or a"],
  ["Last code in the font", "E01F or z"],
  ["First proposed code", "1E700"],
];

/** A range and its new start, as the core takes them. */
export const mapOf = ([first, last, to]: string[]): string =>
  `${typedCode(first)}${last.trim() && `..${typedCode(last)}`}=${typedCode(to)}`;

function rowsOf(maps: string[]): MapRow[] {
  const ends = (range = ""): string[] => range.split(/\.\.|-/).map((code) => code.trim());
  return (maps.length ? maps : [""])
    .map((map) => map.split("="))
    .map(([from, to]) => ({ codes: [ends(from)[0], ends(from)[1] ?? "", ends(to)[0]] }));
}

export function Mappings({ font, index }: { font: FormFont; index: number }): JSX.Element {
  const [[rows, setRows], own] = [
    useState(rowsOf(font.maps)),
    useRef({ sent: [String(font.maps)], takeTurn: turns() }).current,
  ];
  // The rows as they were typed stay, unless the mappings have changed in another way.
  useLayoutEffect(() => {
    const known = own.sent.indexOf(String(font.maps));
    own.sent = known < 0 ? [String(font.maps)] : own.sent.slice(known);
    if (known < 0) setRows(rowsOf(font.maps));
  }, [String(font.maps)]);
  /** Each row is tried with the good ones before it, so a bad row stays marked and costs no other. */
  const save = async (all: MapRow[]): Promise<void> => {
    const [isLatest, maps] = [own.takeTurn(), [] as string[]];
    setRows(all);
    for (const row of all) {
      const [[first, , to], map] = [row.codes, mapOf(row.codes)];
      const trial =
        first && to
          ? engine.ask({ ask: "edit", edit: { set_maps: { font: index, maps: [...maps, map] } } })
          : undefined;
      const fault = await trial?.then(() => undefined, messageOf);
      if (!isLatest()) return;
      row.fault = fault;
      if (trial && !fault) maps.push(map);
    }
    setRows((latest) => [...latest]);
    own.sent.push(String(maps));
    await edit({ set_maps: { font: index, maps } });
  };
  const field = (row: MapRow, at: number): JSX.Element => (
    <input
      class="hex"
      aria-label={FIELDS[at][0]}
      placeholder={FIELDS[at][1]}
      aria-invalid={Boolean(row.fault)}
      spellcheck={false}
      autocapitalize="off"
      value={row.codes[at]}
      onInput={(event) => {
        row.codes[at] = event.currentTarget.value;
        setRows([...rows]);
      }}
      onChange={() => save(rows).catch(report)}
    />
  );
  return (
    <fieldset>
      <legend>{font.name}</legend>
      {rows.map((row, at) => (
        <div key={at}>
          <div class="map">
            {field(row, 0)} to {field(row, 1)} → {field(row, 2)}
            <button
              type="button"
              aria-label="Remove this mapping"
              onClick={(event) => event.detail <= 1 && save(rows.toSpliced(at, 1)).catch(report)}
            >
              <Icon name="cross" />
            </button>
          </div>
          <Fault text={row.fault} />
        </div>
      ))}
      <button type="button" onClick={() => setRows([...rows, ...rowsOf([])])}>
        Add a mapping
      </button>
    </fieldset>
  );
}
