// The open project. Each change is stored at once, and other tabs that show the same project follow it.
import { signal } from "@preact/signals";
import { messageOf } from "../../viewer/backend.ts";
import { notify, report, storageFault } from "../notices.ts";
import { deleteProject, listProjects, type ProjectRecord, readProject, writeProject } from "../store.js";

export type Bytes = Uint8Array<ArrayBuffer>;
export type Files = Map<string, Bytes>;
/** A file without content is removed. */
export type FileChanges = Map<string, Bytes | undefined>;

export interface Project {
  /** Empty while no project is open. */
  id: string;
  name: string;
  /** 0 until it is stored. */
  revision: number;
  files: Files;
}

export interface Change {
  paths: string[];
  isOtherProject: boolean;
  /** The field or text in which a key made the change. */
  field?: string;
}

const LAST_PROJECT = "codechart project";
const NONE = (): Project => ({ id: "", name: "", revision: 0, files: new Map() });
/** `version` goes up with every change in this tab, and `openedAt` is the version at which this project was opened. */
export const project = { ...NONE(), version: 0, openedAt: 0 };
/** The same facts, for the components. */
export const heading = signal({ id: "", name: "", version: 0, openedAt: 0 });
export const storedProjects = signal<ProjectRecord[]>([]);
const listeners = new Set<(change: Change) => void>();
const otherTabs = new BroadcastChannel("codechart");
/** The paths whose last change is not stored yet. The name of the project has the empty path. */
const unsaved = new Set<string>();
let saving: Promise<void> | undefined;

/** `crypto.randomUUID` needs HTTPS. */
export const uniqueId = (): string => crypto.getRandomValues(new Uint32Array(3)).join("-");

export function onChange(listener: (change: Change) => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

function showHeading(): void {
  const { id, name, version, openedAt } = project;
  heading.value = { id, name, version, openedAt };
}

export function announce(change: Partial<Change>): void {
  project.version += 1;
  if (change.isOtherProject) project.openedAt = project.version;
  for (const listener of listeners) listener({ paths: [], isOtherProject: false, ...change });
  showHeading();
}

export function changeFiles(files: FileChanges, field?: string): void {
  for (const [path, bytes] of files) {
    if (bytes) project.files.set(path, bytes);
    else project.files.delete(path);
  }
  announce({ paths: [...files.keys()], field });
  keep([...files.keys()]);
}

function keep(paths: string[]): void {
  for (const path of paths) unsaved.add(path);
  saving ??= save().finally(() => {
    saving = undefined;
  });
}

async function save(): Promise<void> {
  while (unsaved.size > 0) {
    const paths = [...unsaved];
    unsaved.clear();
    try {
      while (!(await writeProject(project, paths.filter(Boolean)))) await continueAsCopy();
    } catch (error) {
      for (const path of paths) unsaved.add(path);
      storageFault.value = `This browser cannot keep your work (${messageOf(error)}). Download the project before you leave.`;
      return;
    }
    project.revision += 1;
    storageFault.value = "";
    otherTabs.postMessage(project.id);
    if (project.revision === 1 || paths.includes("")) remember();
  }
}

async function continueAsCopy(): Promise<void> {
  Object.assign(project, { id: uniqueId(), name: await unusedName(project.name), revision: 0 });
  showHeading();
  notify([`Another tab changed this project at the same time. Your changes here go on as “${project.name}”.`]);
}

export async function listStored(): Promise<ProjectRecord[]> {
  storedProjects.value = await listProjects().catch(() => []);
  return storedProjects.value;
}

async function unusedName(name: string): Promise<string> {
  const taken = new Set((await listStored()).map((record) => record.name));
  let free = name;
  for (let number = 2; taken.has(free); number++) free = `${name}-${number}`;
  return free;
}

function remember(): void {
  try {
    for (const storage of [sessionStorage, localStorage]) storage.setItem(LAST_PROJECT, project.id);
  } catch {
    // Without storage, the next visit begins at the start screen.
  }
  listStored();
}

/** The project that this tab had before a reload, or else the last one of any tab. */
export function lastProjectId(): string | null {
  try {
    return sessionStorage.getItem(LAST_PROJECT) ?? localStorage.getItem(LAST_PROJECT);
  } catch {
    return null;
  }
}

export const hasUnsavedWork = (): boolean =>
  saving !== undefined || (unsaved.size > 0 && project.version > project.openedAt);

/** Resolves to false if the user keeps the present project. */
export async function switchTo(next: Project): Promise<boolean> {
  await saving;
  if (hasUnsavedWork() && !confirm(`This browser could not keep your changes to “${project.name}”. Leave them?`))
    return false;
  unsaved.clear();
  Object.assign(project, next);
  announce({ paths: [...project.files.keys()], isOtherProject: true });
  remember();
  // Another tab may have changed it while it was being opened.
  catchUp();
  return true;
}

/** A project that is not `isKept` is stored at its first change. */
export async function startProject(name: string, files: Files, isKept = true): Promise<void> {
  if ((await switchTo({ id: uniqueId(), name: await unusedName(name), revision: 0, files })) && isKept)
    keep([...files.keys()]);
}

export async function renameProject(name: string): Promise<void> {
  if (name === project.name) return;
  project.name = await unusedName(name);
  showHeading();
  keep([""]);
}

/** Closes the project, and offers to bring it back. */
async function closeDeleted(how: string): Promise<void> {
  const { name, files } = project;
  unsaved.clear();
  await switchTo(NONE());
  notify([`“${name}” was deleted${how}.`], { action: ["Undo", () => startProject(name, files).catch(report)] });
}

export async function discardProject(): Promise<void> {
  await saving;
  await deleteProject(project.id);
  otherTabs.postMessage(project.id);
  await closeDeleted("");
}

export async function storedProject(id: string): Promise<Project | undefined> {
  await saving;
  const stored = await readProject(id);
  return (
    stored && {
      id,
      name: stored.record.name,
      revision: stored.record.revision,
      files: new Map(stored.files.map(({ path, bytes }) => [path, bytes])),
    }
  );
}

/** Takes what another tab has stored. */
async function catchUp(): Promise<void> {
  const { id, revision } = project;
  const stored = await readProject(id).catch(() => null);
  // Changes of this tab are never dropped. Storing them finds the conflict.
  if (stored === null || id !== project.id || saving || unsaved.size) return;
  if (revision !== project.revision) return catchUp();
  if (!stored) return revision > 0 ? closeDeleted(" in another tab") : undefined;
  if (stored.record.revision <= revision) return;
  const [written, kept] = [
    stored.files.filter((file) => file.revision > revision),
    new Set(stored.files.map((file) => file.path)),
  ];
  const removed = [...project.files.keys()].filter((path) => !kept.has(path));
  for (const path of removed) project.files.delete(path);
  for (const { path, bytes } of written) project.files.set(path, bytes);
  Object.assign(project, { revision: stored.record.revision, name: stored.record.name });
  announce({ paths: [...written.map((file) => file.path), ...removed] });
}

otherTabs.onmessage = ({ data: id }) => (id === project.id ? catchUp() : listStored());
// A tab in the background may be frozen, and miss the message.
document.addEventListener("visibilitychange", catchUp);
