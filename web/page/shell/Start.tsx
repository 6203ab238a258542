// The first screen.
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { messageOf } from "../../viewer/backend.ts";
import { isOpen } from "../../viewer/chart.ts";
import { typedCode } from "../../viewer/codes.ts";
import { countOf, Dialog, Fault } from "../../viewer/parts.tsx";
import { Chooser, Field, Help, Icon, submitting } from "../controls.tsx";
import { report } from "../notices.ts";
import { closeDialog, pane, showDialog } from "../places.ts";
import { heading, listStored, storedProjects } from "../project/current.ts";
import { type ChosenFiles, openFiles, openProject, sampleOf, startProposal } from "../project/opening.ts";
import { assets, load, type Sample } from "../site.js";
import { Compare } from "./Compare.tsx";

/** Starts an empty proposal, and leads to the list of blocks or to the search. */
async function startBrowsing(withBlocks: boolean): Promise<void> {
  await startProposal(null, null, []);
  [pane.value, isOpen.blocks.value] = ["chart", withBlocks];
  setTimeout(() => document.getElementById(withBlocks ? "block-filter" : "search")?.focus());
}

function NewScript(): JSX.Element {
  const [[files, setFiles], [fault, setFault]] = [useState<ChosenFiles>([]), useState("")];
  const start = submitting(
    ({ script, at }) => startProposal(script, typedCode(at), files).then(closeDialog),
    (error) => setFault(messageOf(error)),
  );
  return (
    <Dialog title="New script" onClose={closeDialog}>
      <form onSubmit={start}>
        <Field label="Name of the script">
          <input name="script" required autocomplete="off" />
        </Field>
        <Field
          label="First code"
          hint="Private-use codes from E000 on will do for now. You can move the characters at any time."
        >
          <input name="at" class="hex" defaultValue="E000" required spellcheck={false} />
        </Field>
        <p class="row">
          <Chooser onChoose={(chosen) => void setFiles(chosen)}>Choose a font or drawings</Chooser>
          <span class="quiet">
            {files.length > 1
              ? countOf(files.length, "file")
              : (files[0]?.[0] ?? "Each glyph gets a row. You can also add them later.")}
          </span>
        </p>
        <Fault text={fault} />
        <p class="buttons">
          <Help to="script" />
          <button type="submit" class="primary">
            Start
          </button>
        </p>
      </form>
    </Dialog>
  );
}

/** A few glyphs of the sample, from its own font or drawings. */
function Specimen({ sample: { id, files, specimen } }: { sample: Sample }): JSX.Element {
  const [shown, setShown] = useState<JSX.Element>();
  useEffect(() => {
    const ofKind = (ending: string): Promise<Uint8Array<ArrayBuffer>>[] =>
      Object.keys(files)
        .filter((path) => path.endsWith(ending))
        .slice(0, 6)
        .map((path) => load(files[path]));
    const draw = async (): Promise<JSX.Element> => {
      for (const font of ofKind(".ttf")) document.fonts.add(await new FontFace(id, await font).load());
      const drawings = (await Promise.all(ofKind(".svg"))).map(
        (bytes) => `url("data:image/svg+xml,${encodeURIComponent(new TextDecoder().decode(bytes))}")`,
      );
      return (
        <span style={{ fontFamily: `${id}, var(--serif)` }}>
          {specimen}
          {drawings.map((mask) => (
            <i key={mask} style={{ maskImage: mask }} />
          ))}
        </span>
      );
    };
    draw().then(setShown, () => {});
  }, [id]);
  return (
    <span class="specimen" aria-hidden="true">
      {shown}
    </span>
  );
}

/** A small grid in which some cells stand out. */
function Emblem({ cells, look }: { cells: string; look: string }): JSX.Element {
  return (
    <span class={`emblem ${look}`} aria-hidden="true">
      {[...cells].map((cell, at) => (
        <i key={at} data-sign={cell === "*" || cell === " " ? "" : cell} class={cell === "*" ? "marked" : ""} />
      ))}
    </span>
  );
}

export function Start(): JSX.Element {
  useEffect(() => void listStored(), []);
  const open = heading.value;
  const stored = storedProjects.value.filter(({ id }) => id !== open.id);
  const own = [...(open.id ? [open] : []), ...stored.sort((a, b) => a.name.localeCompare(b.name))];
  const job = (title: string, about: string, emblem: JSX.Element): JSX.Element => (
    <>
      {emblem}
      <b>{title}</b>
      <span aria-hidden="true">{about}</span>
    </>
  );
  return (
    <main id="start">
      <p class="masthead">
        <b>
          <Icon name="grid" /> codechart
        </b>
        <Help to="browser" />
      </p>
      <h1>Code charts for your Unicode proposal</h1>
      <p class="lead">
        Point at a cell, type a name, pick a glyph. It all happens in this browser, and nothing is uploaded.
      </p>
      <div id="jobs">
        <button type="button" onClick={() => startBrowsing(true).catch(report)}>
          {job(
            "Add characters",
            "A few new letters or signs for a script that Unicode has.",
            <Emblem cells="ɐɓɕɗəɛ*ɠ" look="new" />,
          )}
        </button>
        <button type="button" onClick={() => showDialog(<NewScript />)}>
          {job(
            "New script",
            "A whole alphabet, from your font or your drawings.",
            <Emblem cells="****** *" look="new" />,
          )}
        </button>
        <button type="button" onClick={() => startBrowsing(false).catch(report)}>
          {job(
            "Change a character",
            "Another glyph, annotation or property for an encoded one.",
            <Emblem cells="ŇňŉŊ*Ōōŏ" look="changed-cell" />,
          )}
        </button>
        <Chooser onChoose={(files) => openFiles(files, "leave-sample")}>
          {job(
            "Open files",
            "A font, a spreadsheet, a names list, or a project's zip.",
            <Emblem cells="ttf csv " look="files" />,
          )}
        </Chooser>
      </div>
      <p class="row others">
        <Chooser class="link" takes="folder" onChoose={(files) => openFiles(files, "leave-sample")}>
          Open a folder
        </Chooser>
        <button type="button" class="link" onClick={() => startBrowsing(true).catch(report)}>
          Browse all of Unicode
        </button>
        <button type="button" class="link" onClick={() => showDialog(<Compare />)}>
          Compare PDFs
        </button>
      </p>
      {own.length > 0 && <h2>Your projects</h2>}
      <div id="projects" class="row">
        {own.map(({ id, name }) => (
          <button key={id} type="button" onClick={() => openProject(id).catch(report)}>
            {sampleOf(id) ? `${name} (sample)` : name}
          </button>
        ))}
      </div>
      <h2>Samples</h2>
      <div id="samples">
        {assets.samples.map((sample) => (
          <button key={sample.id} type="button" onClick={() => openProject(sample.id).catch(report)}>
            <Specimen sample={sample} />
            <b>{sample.name}</b>
            <span class="quiet">{sample.about}</span>
          </button>
        ))}
      </div>
      <p class="others">
        <a href="licences.txt">Licences</a>
      </p>
    </main>
  );
}
