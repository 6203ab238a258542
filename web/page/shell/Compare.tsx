// Compares two PDFs or projects, and shows the report.
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { messageOf } from "../../viewer/backend.ts";
import { Dialog, Fault } from "../../viewer/parts.tsx";
import { Chooser, Help } from "../controls.tsx";
import { askApart } from "../engine.js";
import { closeDialog, showDialog } from "../places.ts";
import { heading } from "../project/current.ts";

function Report({ address }: { address: string }): JSX.Element {
  useEffect(() => () => URL.revokeObjectURL(address), [address]);
  return (
    <Dialog id="report" title="The differences" onClose={closeDialog}>
      <a class="button" href={address} download="report.html">
        Download the report
      </a>
      {/* The report holds text from the PDFs, so it gets no access to this page or its storage. */}
      <iframe
        title="The report"
        sandbox="allow-scripts"
        src={address}
        onLoad={(event) => event.currentTarget.focus()}
      />
    </Dialog>
  );
}

function Side({
  label,
  none,
  state: [file, choose],
}: {
  label: string;
  none: string;
  state: [File | undefined, (file: File | undefined) => void];
}): JSX.Element {
  return (
    <>
      <Chooser takes="one" onChoose={([[, chosen]]) => void choose(chosen)}>
        {label}
      </Chooser>
      <div class="row">
        {file?.name ?? <span class="quiet">{none}</span>}
        {file && (
          <button type="button" aria-label={`Clear: ${label}`} onClick={() => choose(undefined)}>
            Clear
          </button>
        )}
      </div>
    </>
  );
}

export function Compare(): JSX.Element {
  const [old, next, [fault, setFault], [isWorking, setWorking]] = [
    useState<File>(),
    useState<File>(),
    useState(""),
    useState(false),
  ];
  const { id, name } = heading.value;
  const compare = async (): Promise<void> => {
    setWorking(true);
    const files = [old[0], next[0]].filter((file) => file !== undefined);
    const bytes = await Promise.all(files.map(async (file) => new Uint8Array(await file.arrayBuffer())));
    const { media_type, parts } = await askApart({ ask: "compare", paths: files.map((file) => file.name) }, bytes);
    showDialog(<Report address={URL.createObjectURL(new Blob(parts, { type: media_type }))} />);
  };
  return (
    <Dialog title="Compare PDFs" onClose={closeDialog}>
      <div class="offers">
        <Side label="Old PDF" none="A PDF, a list, or the zip of a project" state={old} />
        <Side
          label="New PDF"
          none={id ? `The open project, “${name}”` : "A PDF, a list, or the zip of a project"}
          state={next}
        />
      </div>
      <Fault text={fault} />
      <p class="buttons">
        <Help to="diff" />
        <button
          type="button"
          class="primary"
          disabled={isWorking || !old[0] || !(next[0] || id)}
          onClick={() => compare().catch((error) => [setFault(messageOf(error)), setWorking(false)])}
        >
          {isWorking ? "Comparing…" : "Compare"}
        </button>
      </p>
    </Dialog>
  );
}
