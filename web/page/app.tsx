// Starts the browser edition: the components of the preview, with a worker behind them and forms beside them.
import { computed, effect, signal } from "@preact/signals";
import { type JSX, render } from "preact";
import { connect } from "../viewer/backend.ts";
import { follow, isOpen } from "../viewer/chart.ts";
import { prepareCore } from "./engine.js";
import { report } from "./notices.ts";
import { dialog, openForm } from "./places.ts";
import { workerBackend } from "./project/answers.ts";
import { step } from "./project/changes.ts";
import { heading, lastProjectId, onChange } from "./project/current.ts";
import { droppedFiles, isAtStart, openFiles, openProject } from "./project/opening.ts";
import { Messages, WhereQuestion } from "./shell/Messages.tsx";
import { Start } from "./shell/Start.tsx";
import { Workbench } from "./shell/Workbench.tsx";

const isDropping = signal(false);
/** 0 while no project is open. Nothing that was typed in a form outlives its project. */
const projectKey = computed(() => (heading.value.id ? heading.value.openedAt : 0));

function App(): JSX.Element {
  return (
    <>
      {isAtStart.value ? <Start /> : projectKey.value > 0 && <Workbench key={projectKey.value} />}
      <Messages />
      {dialog.value}
      <WhereQuestion />
      {isDropping.value && (
        <p id="drop-hint">
          Drop a list, a font, a folder or a zip to open it. Drop an SVG file on a row to make it that glyph.
        </p>
      )}
    </>
  );
}

const hasFiles = (event: DragEvent): boolean =>
  Boolean(event.dataTransfer?.types.includes("Files")) && !document.querySelector("dialog[open]");

/** A field whose text is not in the project yet keeps the browser's own Undo. */
function undoByKey(event: KeyboardEvent): void {
  const [key, target] = [event.key.toLowerCase(), event.target as Element];
  const isOwnText =
    target.matches("input:not([data-saved], [type=checkbox], [type=file])") &&
    (target as HTMLInputElement).value !== "";
  if (
    !(event.ctrlKey || event.metaKey) ||
    event.altKey ||
    !["z", "y"].includes(key) ||
    isOwnText ||
    isAtStart.value ||
    dialog.value
  )
    return;
  event.preventDefault();
  step(key === "y" || event.shiftKey ? "redo" : "undo").catch(report);
}

addEventListener("keydown", undoByKey);
addEventListener("dragover", (event) => {
  isDropping.value = hasFiles(event);
  if (isDropping.value) event.preventDefault();
});
addEventListener("dragleave", (event) => {
  isDropping.value &&= event.relatedTarget !== null;
});
addEventListener(
  "drop",
  () => {
    isDropping.value = false;
  },
  { capture: true },
);
addEventListener("drop", (event) => {
  if (!hasFiles(event) || !event.dataTransfer) return;
  event.preventDefault();
  droppedFiles(event.dataTransfer)
    .then((files) => openFiles(files, "open"))
    .catch(report);
});
onChange(({ isOtherProject }) => {
  if (isOtherProject) [openForm.value, isOpen.blocks.value, isOpen.problems.value] = ["Characters", false, false];
});
// The details would leave these forms little room.
effect(() => {
  if (["Glyphs", "Properties", "Samples"].includes(openForm.value)) isOpen.details.value = false;
});

const lastProject = lastProjectId();
isOpen.details.value = location.hash.startsWith("#U");
isAtStart.value = !lastProject;
prepareCore();
connect(workerBackend);
render(<App />, document.body);
follow();
if (lastProject) {
  openProject(lastProject).catch((error) => {
    isAtStart.value = true;
    report(error);
  });
}
// Without a service worker the site still works, but only online.
navigator.serviceWorker?.register("offline.js").catch(() => {});
