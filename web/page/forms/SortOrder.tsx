// The order in which the proposed characters sort, and the author's corrections of it.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { SortChain, SortItem } from "../../protocol.js";
import { messageOf } from "../../viewer/backend.ts";
import { moveTo } from "../../viewer/chart.ts";
import { codesOf } from "../../viewer/codes.ts";
import { Thumbnail } from "../../viewer/Picture.tsx";
import { Fault } from "../../viewer/parts.tsx";
import { Help, Icon, submitting } from "../controls.tsx";
import { engine } from "../engine.js";
import { report } from "../notices.ts";
import { useAnswer } from "../project/answers.ts";
import { change } from "../project/changes.ts";

/** Each with the line that says it. `X` is the character that moves. */
const RELATIONS = [
  ["after", "Y < X"],
  ["before", "X < Y"],
  ["as an accented form of", "Y << X"],
  ["as a capital or variant of", "Y <<< X"],
  ["the same as", "Y = X"],
];
const DIFFERENCES: Record<string, string> = { "<<": "as an accent", "<<<": "as a capital or variant", "=": "the same" };

const textOf = (item: SortItem): string => item.codes.join(" ");

/** `next` makes the new lines from the present order, when the turn of the change has come. */
async function correct(next: (lines: string[], chains: SortChain[]) => string[]): Promise<void> {
  await change(async () => {
    const { lines, chains } = await engine.ask({ ask: "sort_order" });
    return { ask: "edit", edit: { set_sort_order: next(lines, chains) } };
  });
  if ((await engine.ask({ ask: "sort_order" })).lines.length > 0) moveTo("#block=specimen");
}

/** The items that have a place of their own in a chain. The others go with the one before them. */
function leaders({ items }: SortChain): SortItem[] {
  const sign = ["<", "<<"].find((own) => items.some((item) => item.sign === own));
  return items.filter((item) => item.sign === "" || item.sign === sign);
}

/** The line that puts `text` just before or after its neighbour `other`. Only a later item can move after a fixed one. */
function lineFor(chain: SortChain, text: string, other: number, isBefore: boolean): string | undefined {
  const all = leaders(chain).filter((item) => textOf(item) !== text);
  const [earlier, later] = isBefore ? [all[other - 1], all[other]] : [all[other], undefined];
  if (earlier) return `${textOf(earlier)} < ${text}`;
  return later && `${text} < ${textOf(later)}`;
}

function step(text: string, by: number): Promise<void> {
  return correct((lines, chains) => {
    const chain = chains.find((own) => leaders(own).some((item) => !item.is_fixed && textOf(item) === text));
    const at = chain ? leaders(chain).findIndex((item) => textOf(item) === text) : -1;
    const line = chain && (by > 0 || at > 0) && lineFor(chain, text, by > 0 ? at : at - 1, by < 0);
    if (!line) return lines;
    // Of several steps in a row, only the last counts.
    const isRepeat = line.endsWith(`< ${text}`) && new RegExp(`^[^<=]+< ${text}$`).test(lines.at(-1) ?? "");
    return [...(isRepeat ? lines.slice(0, -1) : lines), line];
  });
}

function Chain({ chain }: { chain: SortChain }): JSX.Element {
  const all = leaders(chain);
  const arrow = (item: SortItem, by: number, word: string): JSX.Element => (
    <button
      type="button"
      class={by < 0 ? "up" : ""}
      aria-label={`Sort ${textOf(item)} ${word}`}
      disabled={!all[all.indexOf(item) + by]}
      onClick={() => step(textOf(item), by).catch(report)}
    >
      <Icon name="down" />
    </button>
  );
  return (
    <>
      {chain.place && <h3>{chain.place}</h3>}
      <ul class="sort-chain">
        {chain.items.map((item) => (
          <li key={textOf(item)} class={item.is_fixed ? "fixed" : ""}>
            <span class="code sign" title={DIFFERENCES[item.sign]}>
              {item.sign}
            </span>
            {item.codes.map((code, at) => (
              <Thumbnail key={at} code={code} />
            ))}
            <span class="grows">
              <span class="code">{textOf(item)}</span> {item.name}
            </span>
            {!item.is_fixed &&
              all.length > 1 &&
              all.includes(item) && [arrow(item, -1, "earlier"), arrow(item, 1, "later")]}
          </li>
        ))}
      </ul>
    </>
  );
}

export function SortOrder(): JSX.Element | null {
  const [{ reply }, [fault, setFault]] = [useAnswer({ ask: "sort_order" }), useState("")];
  if (!reply?.count && !reply?.lines.length) return null;
  const own = reply.chains.flatMap(({ items }) => items.filter((item) => !item.is_fixed));
  const state = async ({ text, relation, other }: Record<string, string>): Promise<void> => {
    setFault("");
    const typed = codesOf(other);
    await correct((lines, chains) => {
      // Of two proposed characters the first stays where it is, so "before" needs the one before that.
      const chain = chains.find((one) => leaders(one).some((item) => !item.is_fixed && textOf(item) === typed));
      const at = chain
        ? leaders(chain)
            .filter((item) => textOf(item) !== text)
            .findIndex((item) => textOf(item) === typed)
        : 0;
      if (!chain || relation !== "X < Y")
        return [...lines, relation.replace(/[XY]/g, (name) => (name === "X" ? text : typed))];
      return [...lines, ...(at === 0 ? [`${typed} < ${text}`] : []), lineFor(chain, text, at, true) ?? ""];
    });
  };
  return (
    <section id="sort-order" aria-label="Sort order">
      <h2>Sort order</h2>
      <p class="quiet">
        A script sorts as your list does, and an addition beside its kin. <Help to="reviewing#sort-order" />
      </p>
      <form class="row" onSubmit={submitting(state, (error) => setFault(messageOf(error)))}>
        <select name="text" aria-label="Character to sort">
          {own.map((item) => (
            <option key={textOf(item)} value={textOf(item)}>
              {textOf(item)} {item.name}
            </option>
          ))}
        </select>
        <select name="relation" aria-label="How it sorts">
          {RELATIONS.map(([words, line]) => (
            <option key={line} value={line}>
              sorts {words}
            </option>
          ))}
        </select>
        <input
          name="other"
          class="grows"
          aria-label="The other character"
          placeholder="q, or 0071"
          required
          autocomplete="off"
        />
        <button type="submit">Sort so</button>
      </form>
      <Fault text={fault} />
      {reply.lines.length > 0 && (
        <p>
          <button type="button" onClick={() => correct(() => []).catch(report)}>
            Back to the default order
          </button>
        </p>
      )}
      {reply.chains.map((chain, index) => (
        <Chain key={index} chain={chain} />
      ))}
      {reply.count > own.length && <p class="quiet">The specimen has the other {reply.count - own.length}.</p>}
    </section>
  );
}
