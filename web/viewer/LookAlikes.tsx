// The encoded characters that are closest to a proposed one, in its details.
import type { ComponentChildren, JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Character, LookAlike } from "../protocol.js";
import { backend, messageOf, type ReplyOf } from "./backend.ts";
import { Picture } from "./Picture.tsx";
import { Fault } from "./parts.tsx";

/** The controls that choose what the table shows, where that can be changed. */
export interface Choosing {
  box(other: string, shown: string[]): ComponentChildren;
  more(shown: string[], isChosen: boolean): ComponentChildren;
}

interface Props {
  character: Character;
  choosing?: Choosing;
}

export function LookAlikes({ character: { code, name, font, look_alikes }, choosing }: Props): JSX.Element {
  const [answer, setAnswer] = useState<{ code: string; found?: ReplyOf<"similar">; fault?: string }>();
  // A search takes a moment, so it is not repeated for a change to something else.
  useEffect(() => {
    let isWanted = true;
    const ask = async (): Promise<void> => {
      await backend.pause();
      const found = isWanted ? await backend.ask({ ask: "similar", code }) : undefined;
      if (isWanted) setAnswer({ code, found });
    };
    ask().catch((error) => isWanted && setAnswer({ code, fault: messageOf(error) }));
    return () => {
      isWanted = false;
    };
  }, [JSON.stringify([code, name, font])]);
  const { found, fault } = answer?.code === code ? answer : { found: undefined, fault: undefined };
  const [byShape, byName] = [found?.by_shape ?? [], found?.by_name ?? []];
  const shown = (look_alikes ?? (byShape.length ? byShape : byName)).map((own) => own.code);
  // A choice among names would later hide the shapes that are closest to the glyph.
  const controls = byShape.length > 0 || look_alikes !== null ? choosing : undefined;
  const isFound = (own: LookAlike): boolean => [...byShape, ...byName].some((other) => other.code === own.code);
  const item = (own: LookAlike): JSX.Element => (
    <li key={own.code}>
      {controls?.box(own.code, shown)}
      <Picture class="thumbnail" request={{ ask: "encoded", code: own.code }} version={0} alt="" />
      <span>
        <a class="code" href={`#U+${own.code}`}>
          {own.code}
        </a>{" "}
        {own.name} <span class="quiet">{own.script}</span>
      </span>
    </li>
  );
  const list = (title: string, all: LookAlike[]): JSX.Element | false =>
    all.length > 0 && (
      <>
        <h4>{title}</h4>
        <ul aria-label={title}>{all.map(item)}</ul>
      </>
    );
  return (
    <section id="look-alikes" aria-label="Look-alikes">
      <h3>Is it encoded already?</h3>
      <Fault text={fault} />
      {!found && !fault && <p class="quiet">Searching…</p>}
      {found && byShape.length === 0 && <p class="quiet">It has no glyph yet, so only its name was compared.</p>}
      {list("Closest in shape", byShape)}
      {list("Closest in name", byName)}
      {found && list("Your other choices", look_alikes?.filter((own) => !isFound(own)) ?? [])}
      {found && controls?.more(shown, look_alikes !== null)}
    </section>
  );
}
