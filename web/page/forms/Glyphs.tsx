// The sheet of a font's glyphs, from which the characters get theirs.
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { FontGlyph } from "../../protocol.js";
import { moveTo, selected } from "../../viewer/chart.ts";
import { countOf, Words } from "../../viewer/parts.tsx";
import { Chooser, Help } from "../controls.tsx";
import { report } from "../notices.ts";
import { form, useAnswer } from "../project/answers.ts";
import { change } from "../project/changes.ts";
import { openFiles } from "../project/opening.ts";
import { RowStepper } from "./RowStepper.tsx";
import { giveDrawing, rows, selectedIndex, textsOf } from "./rows.ts";

const GLYPHS_AT_A_TIME = 200;

/** All glyphs have one scale and one baseline, unless one would not fit. */
function Outline({ glyph: { path, ink }, em }: { glyph: FontGlyph; em: number }): JSX.Element {
  const [left, bottom, right, top] = ink;
  const [low, high] = [Math.min(bottom, -0.3 * em), Math.max(top, 0.95 * em)];
  const side = Math.max(high - low, right - left);
  return (
    <svg viewBox={`${(left + right - side) / 2} ${-(high + low + side) / 2} ${side} ${side}`} aria-hidden="true">
      <line x1={left - 2 * side} x2={right + 2 * side} />
      <path d={path} transform="scale(1 -1)" />
    </svg>
  );
}

export function Glyphs(): JSX.Element {
  const [[chosenFont, setFont], [filter, setFilter], [count, setCount]] = [
    useState<string>(),
    useState(""),
    useState(GLYPHS_AT_A_TIME),
  ];
  const [[isRun, setRun], [runStart, setRunStart]] = [useState(false), useState<number>()];
  const [fonts, all, index] = [form.value.reply?.fonts ?? [], rows.value, selectedIndex.value];
  // Dropped drawings come before the other fonts, so the last font is the likeliest.
  const font = fonts.some(({ name }) => name === chosenFont)
    ? fonts.findIndex(({ name }) => name === chosenFont)
    : fonts.length - 1;
  const { reply, fault } = useAnswer(font >= 0 ? { ask: "font_glyphs", font, filter, count } : undefined);
  const [glyphs, row] = [reply?.glyphs ?? [], all[index]];
  const [selector, setSelector] = useState("");
  const variants = (row ? textsOf(row, "variation") : [])
    .map((text) => text.split(" "))
    .filter(([, own]) => !own.startsWith("ALT"));
  useEffect(() => setSelector(""), [row?.code]);
  useEffect(() => {
    const first = all.find((own) => !own.has_glyph) ?? all[0];
    if (first && index < 0) moveTo(`#U+${first.code}`);
  }, [all.length > 0]);
  useEffect(() => setRunStart(undefined), [font, filter, isRun]);
  const pick = async (last: number): Promise<void> => {
    if (!row)
      throw new Error(all.length ? "Choose one of your characters first." : "Add a character first, under Characters.");
    if (selector) {
      return change(
        { ask: "pick", font, glyphs: [[row.code, glyphs[last].key]], selector },
        { says: `The variant ${row.code} ${selector} has its glyph.` },
      );
    }
    if (isRun && runStart === undefined) return setRunStart(last);
    const [from, to] = [runStart ?? last, last].sort((a, b) => a - b);
    const [run, takers] = [glyphs.slice(from, to + 1), all.slice(index, index + to - from + 1)];
    setRunStart(undefined);
    if (takers.length < run.length)
      throw new Error(
        `This run has ${run.length} glyphs, but the list has only ${countOf(takers.length, "character")} from U+${row.code} on. Choose a shorter run, or add the characters first.`,
      );
    // The next click may come before this glyph is saved.
    const next = `#U+${(all[index + run.length] ?? takers[takers.length - 1]).code}`;
    moveTo(next);
    await change({
      ask: "pick",
      font,
      glyphs: takers.map(({ code }, at) => [code, run[at].key]),
      selector: null,
    }).catch((error) => {
      if (location.hash === next) moveTo(`#U+${row.code}`);
      throw error;
    });
  };
  const hint = !isRun
    ? "Click a glyph. The next character is then chosen."
    : runStart === undefined
      ? "Click the first glyph of the run."
      : "Click the last glyph of the run.";
  return (
    <div class="panel">
      <div class="sticky">
        <RowStepper label="Glyph for" />
        {font >= 0 && (
          <div class="row">
            {variants.length > 0 && (
              <select
                aria-label="Form of the character"
                value={selector}
                onChange={(event) => setSelector(event.currentTarget.value)}
              >
                <option value="">The usual form</option>
                {variants.map(([, own, ...words]) => (
                  <option key={own} value={own}>
                    Variant: {words.join(" ")}
                  </option>
                ))}
              </select>
            )}
            {fonts.length > 1 && (
              <select
                aria-label="Font"
                value={font}
                onChange={(event) => setFont(fonts[Number(event.currentTarget.value)].name)}
              >
                {fonts.map(({ name }, at) => (
                  <option key={at} value={at}>
                    {name}
                  </option>
                ))}
              </select>
            )}
            <input
              type="search"
              class="grows"
              aria-label="Filter glyphs"
              placeholder="Filter"
              value={filter}
              onInput={(event) => setFilter(event.currentTarget.value)}
            />
            <span class="joined">
              <button type="button" aria-pressed={!isRun} onClick={() => setRun(false)}>
                One glyph
              </button>
              <button type="button" aria-pressed={isRun} onClick={() => setRun(true)}>
                A run
              </button>
            </span>
          </div>
        )}
      </div>
      <p class="quiet" aria-live="polite">
        {font >= 0 ? hint : "This project has no font yet. Add yours, or give each character a drawing."}{" "}
        <Help to="browser#glyphs" />
      </p>
      {fault && (
        <p class="fault">
          <Words text={fault} />
        </p>
      )}
      {reply?.count === 0 && <p>No glyph of {fonts[font]?.name} has this name or code.</p>}
      <div id="sheet">
        {glyphs.map((glyph, at) => {
          const label = glyph.name ?? glyph.code ?? "";
          return (
            <button
              key={glyph.key}
              type="button"
              aria-label={`Glyph ${label}${glyph.owner ? `, of ${glyph.owner}` : ""}`}
              title={[glyph.name, glyph.code].filter(Boolean).join(", ")}
              aria-pressed={
                at === runStart || (runStart === undefined && glyph.owner !== null && glyph.owner === selected.value)
              }
              onClick={() => pick(at).catch(report)}
            >
              <Outline glyph={glyph} em={reply?.units_per_em ?? 1} />
              <small class={glyph.owner ? "owner" : ""}>{glyph.owner ?? label}</small>
            </button>
          );
        })}
      </div>
      <p class="row">
        {reply && reply.count > glyphs.length && (
          <button type="button" onClick={() => setCount(count + GLYPHS_AT_A_TIME)}>
            Show more glyphs
          </button>
        )}
        <Chooser
          class={font < 0 ? "primary" : ""}
          onChoose={(files) => openFiles(files, "add").then(() => setFont(undefined))}
        >
          Add a font
        </Chooser>
        {row && (
          <Chooser takes="one" accept=".svg" onChoose={([[, file]]) => giveDrawing(row.code, file)}>
            Use an SVG drawing
          </Chooser>
        )}
      </p>
    </div>
  );
}
