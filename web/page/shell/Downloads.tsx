// The files that the page offers for download.
import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import type { OutputFormat, PieceKind } from "../../protocol.js";
import type { RequestOf } from "../../viewer/backend.ts";
import { isOpen, problems, state, wanted } from "../../viewer/chart.ts";
import { countOf, Dialog, togglePanel } from "../../viewer/parts.tsx";
import { Help } from "../controls.tsx";
import { askApart } from "../engine.js";
import { notice, notify, report } from "../notices.ts";
import { closeDialog, pane } from "../places.ts";
import { changesMade } from "../project/changes.ts";
import { project } from "../project/current.ts";

type Wanted = RequestOf<"download" | "submission" | "split" | "zip">;

/** A browser may read the file some time after the click. */
const DOWNLOAD_LIFE_MS = 60_000;
const PIECES: [PieceKind, string][] = [
  ["glyphs", "Each glyph"],
  ["samples", "Each sample word"],
  ["grid", "The grid"],
  ["names", "The names"],
  ["repertoire", "The repertoire"],
  ["tables", "The tables of forms"],
  ["similar", "The look-alikes"],
  ["order", "The sort order"],
];

function showProblems(): void {
  pane.value = "chart";
  togglePanel(isOpen.problems, "problems", true);
}

/** What is wrong in the file is told, since nobody could see it there. */
async function save(request: Wanted): Promise<void> {
  closeDialog();
  if (notice.value?.look) notify([]);
  await changesMade();
  const { version } = project;
  const { name, media_type, parts, notes, problems: found } = await askApart(request);
  const href = URL.createObjectURL(new Blob(parts, { type: media_type }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_LIFE_MS);
  if (found && version === project.version) problems.value = found;
  const lines = [...(found?.count ? [`It has ${countOf(found.count, "problem")}.`] : []), ...notes];
  // A change that was refused just now must not go unseen.
  const refusal = notice.value?.look === "error" ? notice.value.lines : [];
  if (lines.length === 0) return;
  notify([`${name} is downloaded, but please check it.`, ...refusal, ...lines], {
    look: "warning",
    action: found?.count ? ["Show the problems", showProblems] : undefined,
  });
}

function chartAs(format: OutputFormat, choices: Partial<RequestOf<"download">> = {}): Wanted {
  return { ask: "download", name: project.name, format, only: null, block: null, dpi: null, ...choices };
}

export const downloadPdf = (): unknown => save(chartAs("pdf")).catch(report);

/** A large chart is not laid out after each change. This makes its PDF only for the problems. */
export async function checkPages(): Promise<void> {
  await changesMade();
  const { version } = project;
  const found = (await askApart(chartAs("pdf"))).problems;
  if (found && version === project.version) problems.value = found;
}

function Offer({
  label,
  request,
  look,
  children,
}: {
  label: string;
  request: Wanted;
  look?: string;
  children: ComponentChildren;
}): JSX.Element {
  const isPossible = request.ask === "zip" || state.value.sections.length > 0;
  return (
    <>
      <button type="button" class={look} disabled={!isPossible} onClick={() => save(request).catch(report)}>
        {label}
      </button>
      <div class="row">{children}</div>
    </>
  );
}

function Choice({
  label,
  state: [value, set],
  choices,
}: {
  label: string;
  state: [string, (value: string) => void];
  choices: string[][];
}): JSX.Element {
  return (
    <select aria-label={label} value={value} onChange={(event) => set(event.currentTarget.value)}>
      {choices.map(([own, words]) => (
        <option key={own} value={own}>
          {words}
        </option>
      ))}
    </select>
  );
}

export function Downloads(): JSX.Element {
  const [{ name }, sections] = [project, state.value.sections.filter(({ range }) => range)];
  const blocks = sections.map(({ range, name: title }) => [range?.[0] ?? "", title]);
  const block = useState((sections.find(({ id }) => id === wanted.value?.id) ?? sections[0])?.range?.[0] ?? "");
  const [kind, pieceBlock, format, dpi] = [useState("glyphs"), useState(""), useState("svg"), useState("300")];
  return (
    <Dialog title="Downloads" onClose={closeDialog}>
      <div class="offers">
        <Offer label="Submission" look="primary" request={{ ask: "submission", name }}>
          All in one zip: the chart, the repertoire, the pieces, the property files, the font and the project.
        </Offer>
        <Offer label="Project" request={{ ask: "zip", name }}>
          Your own files, to keep or to pass on.
        </Offer>
        <hr />
        <Offer label="Block PDF" request={chartAs("pdf", { block: block[0] })}>
          <Choice label="Block of the PDF" state={block} choices={blocks} />
        </Offer>
        <Offer
          label="Pieces"
          request={chartAs(format[0] as OutputFormat, {
            only: kind[0] as PieceKind,
            block: pieceBlock[0] || null,
            dpi: Number(dpi[0]),
          })}
        >
          <Choice label="Kind of pieces" state={kind} choices={PIECES} />
          <Choice label="Block of the pieces" state={pieceBlock} choices={[["", "All blocks"], ...blocks]} />
          <Choice
            label="Format of pieces"
            state={format}
            choices={["svg", "png", "pdf"].map((own) => [own, own.toUpperCase()])}
          />
          {format[0] === "png" && (
            <Choice
              label="Resolution"
              state={dpi}
              choices={["150", "300", "600", "1200"].map((own) => [own, `${own} dpi`])}
            />
          )}
        </Offer>
        <Offer label="Look-alikes" request={chartAs("pdf", { only: "similar" })}>
          Each new glyph beside the encoded ones that are most like it, as PDF.
        </Offer>
        <Offer label="Web pages" request={chartAs("html")}>
          The grids and names as a site that opens from the disk.
        </Offer>
        <Offer label="All blocks" request={{ ask: "split", name }}>
          A PDF for each block, and a page that links them.
        </Offer>
        <Offer label="Sort rules" request={chartAs("collation")}>
          The sort order, for CLDR and ICU.
        </Offer>
        <Offer label="Property files" request={chartAs("ucd")}>
          UnicodeData.txt and the others, for your characters.
        </Offer>
        <Offer label="Font" request={chartAs("font")}>
          Your glyphs at their proposed codes, ready to install.
        </Offer>
        <Offer label="Spreadsheet" request={chartAs("csv")}>
          The list as CSV.
        </Offer>
        <Offer label="Names list" request={chartAs("nameslist")}>
          The list in the format of NamesList.txt.
        </Offer>
      </div>
      <p>
        <Help to="browser#downloads" />
      </p>
    </Dialog>
  );
}
