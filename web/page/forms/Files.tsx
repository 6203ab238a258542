// The list of the project's files.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Chooser, Help, Icon } from "../controls.tsx";
import { report } from "../notices.ts";
import { goToLine } from "../places.ts";
import { edit } from "../project/changes.ts";
import { heading, project } from "../project/current.ts";
import { openFiles } from "../project/opening.ts";
import { assets, load, openCache } from "../site.js";

/** A folder with more files than this is one row. */
const MAX_ROWS_OF_FOLDER = 40;

const sizeOf = (bytes: number): string =>
  bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;

/** `label` is a file or a folder. */
function FileRow({ label, paths }: { label: string; paths: string[] }): JSX.Element {
  const isText = paths.length === 1 && !/\.([ot]t[fc]|woff2?|pdf|png|svgz)$/i.test(label);
  const size = sizeOf(paths.reduce((sum, path) => sum + (project.files.get(path)?.length ?? 0), 0));
  const remove = (event: MouseEvent): void => {
    // At the second click of a double click, the next file's button may stand here.
    if (event.detail <= 1)
      edit({ remove_file: label }, { removed: paths, says: `${label} was removed.` }).catch(report);
  };
  return (
    <li>
      {isText ? (
        <button type="button" class="link" onClick={() => goToLine(label, 1)}>
          {label}
        </button>
      ) : (
        <span>{label}</span>
      )}
      <span class="quiet">{paths.length > 1 ? `${paths.length} files, ${size}` : size}</span>
      {!label.endsWith("codechart.toml") && (
        <button type="button" aria-label={`Remove ${label}`} onClick={remove}>
          <Icon name="cross" />
        </button>
      )}
    </li>
  );
}

function Offline(): JSX.Element {
  const [fonts, [kept, setKept]] = [Object.values(assets.fonts), useState("")];
  const keepAll = async (): Promise<void> => {
    if (!(await openCache()))
      throw new Error("A browser keeps a site for use offline only if its address starts with https.");
    for (const [index, font] of fonts.entries()) {
      setKept(`Fetching font ${index + 1} of ${fonts.length}…`);
      await load(font);
    }
    setKept("All the fonts are kept.");
  };
  return (
    <p class="row">
      <button type="button" onClick={() => keepAll().catch(report)}>
        Keep all fonts now ({sizeOf(fonts.reduce((sum, font) => sum + font.size, 0))})
      </button>
      <span id="kept-fonts" role="status">
        {kept}
      </span>
    </p>
  );
}

export function Files(): JSX.Element {
  const folders = new Map<string, string[]>();
  for (const path of heading.value.id ? [...project.files.keys()].sort() : []) {
    const folder = path.slice(0, path.lastIndexOf("/") + 1);
    (folders.get(folder) ?? folders.set(folder, []).get(folder))?.push(path);
  }
  const rows = [...folders].flatMap(([folder, paths]): [string, string[]][] =>
    folder && paths.length > MAX_ROWS_OF_FOLDER ? [[folder, paths]] : paths.map((path) => [path, [path]]),
  );
  return (
    <div class="panel">
      <h2>Files of this project</h2>
      <ul id="file-list">
        {rows.map(([label, paths]) => (
          <FileRow key={label} label={label} paths={paths} />
        ))}
      </ul>
      <p class="row">
        <Chooser onChoose={(files) => openFiles(files, "add")}>Add or replace files</Chooser>
        <Chooser takes="folder" onChoose={(files) => openFiles(files, "add")}>
          Add a folder
        </Chooser>
      </p>
      <p class="quiet">
        The files are kept only in this browser, and it may clear them. For a lasting copy, download the project.{" "}
        <Help to="browser#where-your-work-is-kept" />
      </p>
      <h2>Offline</h2>
      <p class="quiet">This page works offline. A built-in font is fetched and kept when a chart first needs it.</p>
      <Offline />
    </div>
  );
}
