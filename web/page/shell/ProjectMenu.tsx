// What can be done with the open project as a whole.
import type { JSX } from "preact";
import { Dialog } from "../../viewer/parts.tsx";
import { Field, submitting } from "../controls.tsx";
import { report } from "../notices.ts";
import { closeDialog, showDialog } from "../places.ts";
import { changesMade } from "../project/changes.ts";
import { discardProject, project, renameProject, startProject } from "../project/current.ts";
import { goToStart, resetSample, sampleOf } from "../project/opening.ts";
import { Compare } from "./Compare.tsx";

function ConfirmDeletion(): JSX.Element {
  return (
    <Dialog title={`Delete “${project.name}”?`} onClose={closeDialog}>
      <p>This browser will no longer keep it. The files on your computer stay as they are.</p>
      <p class="buttons">
        <button type="button" onClick={closeDialog}>
          Keep it
        </button>
        <button type="button" class="danger" onClick={doing(discardProject)}>
          Delete
        </button>
      </p>
    </Dialog>
  );
}

function doing(work: () => Promise<unknown>): () => void {
  return () => {
    closeDialog();
    changesMade().then(work).catch(report);
  };
}

export function ProjectMenu(): JSX.Element {
  const sample = sampleOf(project.id);
  return (
    <Dialog title={sample ? `The sample ${sample.name}` : "This project"} onClose={closeDialog}>
      {!sample && (
        <form class="pair" onSubmit={submitting(({ name }) => renameProject(name || project.name).then(closeDialog))}>
          <Field label="Name of the project">
            <input name="name" defaultValue={project.name} required autocomplete="off" />
          </Field>
          <button type="submit">Rename</button>
        </form>
      )}
      <div class="offers">
        <button type="button" onClick={doing(async () => goToStart())}>
          Other projects
        </button>
        <span>Start a new one, or go to one that you have.</span>
        <button type="button" onClick={doing(() => startProject(`${project.name} copy`, new Map(project.files)))}>
          Make a copy
        </button>
        <span>This one stays as it is, and the copy opens.</span>
        <button type="button" onClick={() => showDialog(<Compare />)}>
          Compare PDFs
        </button>
        <span>See what has changed since an earlier version.</span>
        {sample ? (
          <>
            <button type="button" onClick={doing(() => resetSample(sample))}>
              Reset
            </button>
            <span>Drop your changes to the sample. You can undo this.</span>
          </>
        ) : (
          <>
            <button type="button" onClick={() => showDialog(<ConfirmDeletion />)}>
              Delete
            </button>
            <span>Remove it from this browser.</span>
          </>
        )}
      </div>
    </Dialog>
  );
}
