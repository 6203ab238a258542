// The panel that describes the selected character.
import type { ComponentChildren, JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Character } from "../protocol.js";
import { backend, messageOf } from "./backend.ts";
import { isOpen, moveTo, selected, settled, status, wanted } from "./chart.ts";
import { type Choosing, LookAlikes } from "./LookAlikes.tsx";
import { pagesView } from "./Pages.tsx";
import { Picture } from "./Picture.tsx";
import { tryCharacter } from "./TryText.tsx";

export function focusDetails(): void {
  isOpen.details.value = true;
  document.querySelector<HTMLElement>("#character .actions button")?.focus({ preventScroll: true });
}

function Facts({ rows }: { rows: string[][] }): JSX.Element {
  return (
    <dl>
      {rows.map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

function CopyButton({ label, text }: { label: string; text: string }): JSX.Element {
  const [isCopied, setCopied] = useState(false);
  const copy = async (): Promise<void> => {
    await navigator.clipboard.writeText(text);
    setCopied(true);
    setTimeout(() => setCopied(false), 1200);
  };
  return (
    <button type="button" onClick={copy}>
      {isCopied ? "Copied" : label}
    </button>
  );
}

function FontFacts({ character: { font, is_boxed } }: { character: Character }): JSX.Element {
  if (!font) return <p>{is_boxed ? "Drawn as a dashed box." : "No font has a glyph for it."}</p>;
  const [family, file, { id, name, advance, units_per_em, ink }] = font;
  const [left, bottom, right, top] = [ink.left, ink.bottom, ink.right, ink.top].map(Math.round);
  const rows = [
    ["Font", family],
    ["File", file],
    ["Glyph", name ? `${name} (#${id})` : `#${id}`],
    ["Advance", `${Math.round(advance)} of ${units_per_em}`],
    ["Bounds", `x ${left} to ${right}, y ${bottom} to ${top}`],
  ];
  return <Facts rows={rows} />;
}

function Properties({ character: { derived, properties } }: { character: Character }): JSX.Element {
  if (derived.length === 0) return <Facts rows={properties} />;
  return (
    <ul class="derived">
      {derived.map(({ label, value, reason, is_doubtful }) => (
        <li key={label} class={is_doubtful ? "doubtful" : ""}>
          {label}: <b>{value}</b>
          <small>
            {is_doubtful && <b>Please confirm: </b>}
            {reason}
          </small>
        </li>
      ))}
    </ul>
  );
}

function close(): void {
  isOpen.details.value = false;
  moveTo(`#block=${wanted.value?.id ?? ""}`);
  pagesView()?.focus();
}

interface Props {
  /** The controls that change the character, where it can be changed. */
  form?: (character: Character) => ComponentChildren;
  choosing?: (code: string) => Choosing;
  goToLine?: (name: string, line: number) => void;
}

export function Details({ form, choosing, goToLine }: Props): JSX.Element {
  const [code, version, [character, setCharacter]] = [selected.value, settled.value, useState<Character>()];
  useEffect(() => {
    let isWanted = version > 0;
    if (code && isWanted) {
      backend.ask({ ask: "character", code }).then(
        (reply) => isWanted && setCharacter(reply),
        (error) => {
          status.value ||= messageOf(error);
        },
      );
    }
    return () => {
      isWanted = false;
    };
  }, [code, version]);
  if (!code || !character) {
    return (
      <aside id="character" aria-label="Character">
        <p class="quiet">Click a cell or an entry, or use the arrow keys, to see a character here.</p>
      </aside>
    );
  }
  const [{ annotations, character: text }, [file, line, lines] = ["", 0, ""]] = [
    character,
    character.source ?? undefined,
  ];
  return (
    <aside id="character" class={isOpen.details.value ? "open" : ""} aria-label="Character">
      <button type="button" class="close" aria-label="Close the details" onClick={close}>
        ×
      </button>
      <div class="portrait">
        <h2>
          <span class="code">U+{character.code}</span>
          {character.name ?? "No name"}
        </h2>
        <p class="quiet">{character.block ?? "Not in this chart"}</p>
        <Picture
          request={{ ask: "glyph", code: character.code }}
          version={version}
          alt="The glyph, with its baseline, advance and bounds"
        />
        <div class="actions">
          {text !== null && <CopyButton label="Copy character" text={text} />}
          <CopyButton label="Copy code" text={`U+${character.code}`} />
          {text !== null && (
            <button type="button" onClick={() => tryCharacter(character.code, text)}>
              Try
            </button>
          )}
        </div>
      </div>
      {form?.(character)}
      {annotations.length > 0 && <h3>{form ? "As printed" : "Annotations"}</h3>}
      {annotations.map(([marker, pieces], index) => (
        <p key={index} class="note">
          {marker && `${marker} `}
          {pieces.map((piece, at) =>
            piece.code ? (
              <a key={at} href={`#U+${piece.code}`}>
                {piece.text}
              </a>
            ) : (
              piece.text
            ),
          )}
        </p>
      ))}
      {character.is_new && <LookAlikes character={character} choosing={choosing?.(character.code)} />}
      <h3>Glyph</h3>
      <FontFacts character={character} />
      <h3>{character.is_guessed ? "Properties, guessed" : "Properties"}</h3>
      <Properties character={character} />
      {lines && !(goToLine && wanted.value?.id.startsWith("unicode-")) && (
        <>
          <h3>Source</h3>
          <p class="code">
            {goToLine ? (
              <button type="button" class="link" onClick={() => goToLine(file, line)}>
                {file}:{line}
              </button>
            ) : (
              `${file}:${line}`
            )}
          </p>
          <pre>{lines}</pre>
        </>
      )}
    </aside>
  );
}
