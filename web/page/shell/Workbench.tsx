// The screen of an open project: its forms beside its chart.
import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { Blocks } from "../../viewer/Blocks.tsx";
import { isOpen, problems, state } from "../../viewer/chart.ts";
import { Details } from "../../viewer/Details.tsx";
import { Keys } from "../../viewer/Keys.tsx";
import { Pages } from "../../viewer/Pages.tsx";
import { ProblemCount, ProblemList } from "../../viewer/ProblemList.tsx";
import { Toggle } from "../../viewer/parts.tsx";
import { Search } from "../../viewer/Search.tsx";
import { TryText } from "../../viewer/TryText.tsx";
import { Chooser, Help, Icon } from "../controls.tsx";
import { Annotations } from "../forms/Annotations.tsx";
import { Characters } from "../forms/Characters.tsx";
import { Files } from "../forms/Files.tsx";
import { Glyphs } from "../forms/Glyphs.tsx";
import { choosing } from "../forms/lookAlikes.tsx";
import { Properties } from "../forms/Properties.tsx";
import { propose } from "../forms/Propose.tsx";
import { Samples } from "../forms/Samples.tsx";
import { Settings } from "../forms/Settings.tsx";
import { Texts } from "../forms/Texts.tsx";
import { report } from "../notices.ts";
import { FORMS, goToLine, openForm, pane, showDialog, showForm } from "../places.ts";
import { doubts } from "../project/answers.ts";
import { step } from "../project/changes.ts";
import { heading } from "../project/current.ts";
import { stepCounts } from "../project/history.ts";
import { goToStart, openFiles, sampleOf } from "../project/opening.ts";
import { checkPages, Downloads, downloadPdf } from "./Downloads.tsx";
import { ProjectMenu } from "./ProjectMenu.tsx";
import { remedyButton } from "./remedies.tsx";

const PANELS = { Characters, Glyphs, Properties, Samples, Settings, Files, Text: Texts };
/** As in workbench.css, a wide window has a column for the details. */
const wideWindow = matchMedia("(min-width: 1500px)");
const isWide = signal(wideWindow.matches);
wideWindow.onchange = () => {
  isWide.value = wideWindow.matches;
};

function TopBar(): JSX.Element {
  const { id, name } = heading.value;
  return (
    <header id="bar" class="toolbar">
      <button type="button" id="home" aria-label="codechart: start screen" title="Start screen" onClick={goToStart}>
        <Icon name="grid" />
        <span>codechart</span>
      </button>
      <h1>
        <button
          type="button"
          id="project"
          title="Rename, copy or delete"
          aria-haspopup="dialog"
          onClick={() => showDialog(<ProjectMenu />)}
        >
          <span>{sampleOf(id) ? `${name} (sample)` : name}</span>
          <Icon name="down" />
        </button>
      </h1>
      <span class="joined">
        <button
          type="button"
          aria-label="Undo the last change"
          title="Undo"
          disabled={!stepCounts.value.undo}
          onClick={() => step("undo").catch(report)}
        >
          <Icon name="undo" />
        </button>
        <button
          type="button"
          aria-label="Redo the change"
          title="Redo"
          disabled={!stepCounts.value.redo}
          onClick={() => step("redo").catch(report)}
        >
          <Icon name="redo" />
        </button>
      </span>
      <span id="panes" class="joined">
        <button
          type="button"
          aria-pressed={pane.value === "work"}
          onClick={() => {
            pane.value = "work";
          }}
        >
          Edit
        </button>
        <button
          type="button"
          aria-pressed={pane.value === "chart"}
          onClick={() => {
            pane.value = "chart";
          }}
        >
          Chart
        </button>
      </span>
      <Help to="browser" class="help" />
      <Chooser class="open-files" onChoose={(files) => openFiles(files, "open")}>
        Open files
      </Chooser>
      <button type="button" id="show-downloads" onClick={() => showDialog(<Downloads />)}>
        More downloads
      </button>
      <button
        type="button"
        id="download-pdf"
        class="primary"
        disabled={state.value.sections.length === 0 && !state.value.is_outdated}
        onClick={downloadPdf}
      >
        Download PDF
      </button>
    </header>
  );
}

function Forms(): JSX.Element {
  const [open, doubtCount] = [openForm.value, doubts.value.reply?.count];
  const Panel = PANELS[open];
  const stepTab = (event: KeyboardEvent): void => {
    const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const next = by && FORMS.at((FORMS.indexOf(open) + by) % FORMS.length);
    if (!next) return;
    showForm(next);
    document.getElementById(`tab-${next}`)?.focus();
  };
  return (
    <section id="work" aria-label="Forms">
      <div id="tabs" role="tablist" aria-label="Forms" onKeyDown={stepTab}>
        {FORMS.map((name) => (
          <button
            key={name}
            type="button"
            role="tab"
            id={`tab-${name}`}
            aria-controls="form"
            aria-selected={name === open}
            tabIndex={name === open ? 0 : -1}
            onClick={() => showForm(name)}
          >
            {name}
            {name === "Properties" && doubtCount ? (
              <span class="badge" title="Questions to answer">
                {doubtCount}
              </span>
            ) : null}
          </button>
        ))}
      </div>
      <div id="form" role="tabpanel" aria-labelledby={`tab-${open}`}>
        <Panel />
      </div>
    </section>
  );
}

function NoPages(): JSX.Element | null {
  const isEmpty = state.value.chart > 0 && state.value.sections.length === 0;
  return isEmpty ? (
    <div class="empty">
      <h2>All of Unicode is here</h2>
      <p>Choose a block, or search for a character by its name or code.</p>
    </div>
  ) : null;
}

export function Workbench(): JSX.Element {
  const hasDetails = isWide.value || isOpen.details.value;
  return (
    <div id="workbench" data-pane={pane.value}>
      <TopBar />
      <Forms />
      <main class="chart">
        <div class="toolbar">
          <Toggle id="toggle-blocks" panel={isOpen.blocks} focus="block-filter">
            Blocks
          </Toggle>
          <Search />
          <Toggle id="toggle-shaper" panel={isOpen.shaper} focus="sample">
            Try text
          </Toggle>
          <ProblemCount />
        </div>
        <div id="stage">
          <Blocks />
          <Pages onFree={propose}>
            <NoPages />
          </Pages>
        </div>
        <TryText />
        <ProblemList mending={{ goToLine, button: remedyButton }}>
          {problems.value?.is_complete === false && (
            <button type="button" onClick={() => checkPages().catch(report)}>
              Check the pages now
            </button>
          )}{" "}
          <Help to="checks">What the problems mean</Help>
        </ProblemList>
      </main>
      {hasDetails && (
        <Details form={(character) => <Annotations character={character} />} choosing={choosing} goToLine={goToLine} />
      )}
      <Keys />
    </div>
  );
}
