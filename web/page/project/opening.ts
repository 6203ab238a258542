// Opens files, samples and stored projects.
import { signal } from "@preact/signals";
import type { Intent } from "../../protocol.js";
import { turns } from "../../viewer/backend.ts";
import { askApart } from "../engine.js";
import { notify } from "../notices.ts";
import { assets, load, type Sample } from "../site.js";
import { changesMade, onPresentFiles, store } from "./changes.ts";
import {
  type Bytes,
  changeFiles,
  type FileChanges,
  type Files,
  onChange,
  project,
  startProject,
  storedProject,
  switchTo,
} from "./current.ts";

export type ChosenFiles = [path: string, file: File][];

/** The limit of the core. A larger file would not fit in its memory. */
const MAX_MIB = 512;
export const isAtStart = signal(false);
/** What the page must know before it can open some files. An empty answer cancels. */
export const question = signal<{ text: string; answer(intent: Intent | ""): void }>();
/** Of several projects that are on their way, the one that was chosen last is shown. */
const openingTurn = turns();

export const sampleOf = (id: string): Sample | undefined => assets.samples.find((sample) => sample.id === id);

export function goToStart(): void {
  notify([]);
  isAtStart.value = true;
}

async function bytesOf(files: ChosenFiles): Promise<Bytes[]> {
  if (files.reduce((sum, [, file]) => sum + file.size, 0) > MAX_MIB * 2 ** 20) {
    throw new Error(`These files are larger than the limit of ${MAX_MIB} MiB. Leave some out.`);
  }
  return Promise.all(files.map(async ([, file]) => new Uint8Array(await file.arrayBuffer())));
}

const filesOf = (paths: string[], parts: Bytes[]): Files => new Map(paths.map((path, index) => [path, parts[index]]));

function askWhere(text: string): Promise<Intent | ""> {
  return new Promise<Intent | "">((answer) => {
    question.value = { text, answer };
  }).finally(() => {
    question.value = undefined;
  });
}

export async function openFiles(files: ChosenFiles, wanted: Intent): Promise<void> {
  const isNew =
    wanted === "leave-sample" ||
    (wanted === "open" && (isAtStart.value || !project.id || sampleOf(project.id) !== undefined));
  const [{ openedAt }, paths] = [project, files.map(([path]) => path)];
  openingTurn();
  const parts = await bytesOf(files);
  await changesMade();
  const reply = await onPresentFiles(() =>
    askApart({ ask: "open", paths, intent: isNew ? "leave-sample" : wanted }, parts),
  );
  if (reply.is === "changes" && reply.new_project !== null) {
    await startProject(reply.new_project, filesOf(reply.paths, reply.parts));
    return notify(reply.notes);
  }
  if (openedAt !== project.openedAt)
    throw new Error("Another project is open now, so the files were not added. Add them again.");
  if (reply.is === "question") {
    const answer = await askWhere(reply.text);
    return answer ? openFiles(files, answer) : undefined;
  }
  isAtStart.value = false;
  store(reply, {
    says: `Added to “${project.name}”: ${paths.length > 3 ? `${paths.length} files` : paths.join(", ")}.`,
  });
}

/** Starts a proposal for a new script, or else one of additions and changes. */
export async function startProposal(script: string | null, at: string | null, files: ChosenFiles): Promise<void> {
  const isLatest = openingTurn();
  const reply = await askApart({ ask: "start", script, at, paths: files.map(([path]) => path) }, await bytesOf(files));
  await changesMade();
  if (!isLatest()) return;
  await startProject(reply.new_project ?? "", filesOf(reply.paths, reply.parts), script !== null);
  notify(reply.notes);
}

async function sampleFiles({ files }: Sample): Promise<Files> {
  return filesOf(Object.keys(files), await Promise.all(Object.values(files).map((asset) => load(asset))));
}

/** A sample is stored only once it is edited. */
export async function openProject(id: string): Promise<void> {
  const [sample, isLatest] = [sampleOf(id), openingTurn()];
  await changesMade();
  if (id === project.id) {
    isAtStart.value = false;
    return;
  }
  const stored = await storedProject(id).catch((error) => (sample ? undefined : Promise.reject(error)));
  const next =
    stored ?? (sample && { id, name: sample.name.toLowerCase(), revision: 0, files: await sampleFiles(sample) });
  if (!isLatest()) return;
  if (next) await switchTo(next);
  else isAtStart.value = true;
}

/** This is an ordinary change, so other tabs follow it, and it can be undone. */
export async function resetSample(sample: Sample): Promise<void> {
  const files = await sampleFiles(sample);
  await changesMade();
  const gone: FileChanges = new Map([...project.files.keys()].map((path) => [path, undefined]));
  if (project.id === sample.id) changeFiles(new Map([...gone, ...files]));
}

async function filesUnder(entry: FileSystemEntry): Promise<ChosenFiles> {
  if (entry.name.startsWith(".")) return [];
  if (entry.isFile)
    return [
      [entry.fullPath.slice(1), await new Promise<File>((...settle) => (entry as FileSystemFileEntry).file(...settle))],
    ];
  const [reader, inner] = [(entry as FileSystemDirectoryEntry).createReader(), [] as FileSystemEntry[]];
  // A folder is read a hundred entries at a time.
  for (let count = -1; count < inner.length; ) {
    count = inner.length;
    inner.push(...(await new Promise<FileSystemEntry[]>((...settle) => reader.readEntries(...settle))));
  }
  return (await Promise.all(inner.map(filesUnder))).flat();
}

export async function droppedFiles(dropped: DataTransfer): Promise<ChosenFiles> {
  const read = [...dropped.items].map((item): ChosenFiles | Promise<ChosenFiles> => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    return entry?.isDirectory ? filesUnder(entry) : file ? [[file.name, file]] : [];
  });
  return (await Promise.all(read)).flat();
}

onChange(({ isOtherProject }) => {
  if (isOtherProject) isAtStart.value = !project.id;
});
