// Chooses the look-alikes that a proposal's table shows.
import { typedCode } from "../../viewer/codes.ts";
import type { Choosing } from "../../viewer/LookAlikes.tsx";
import { Help, submitting, Tick } from "../controls.tsx";
import { engine } from "../engine.js";
import { report } from "../notices.ts";
import { change, edit } from "../project/changes.ts";

/** `closest` is what the table shows while the author has chosen nothing. Quick clicks each build on the one before. */
function choose(code: string, other: string, isShown: boolean, closest: string[]): Promise<void> {
  return change(async () => {
    const chosen = (await engine.ask({ ask: "character", code })).look_alikes?.map((own) => own.code) ?? closest;
    const rest = chosen.filter((own) => own !== other);
    return { ask: "edit", edit: { set_look_alikes: { code, shown: isShown ? [...rest, other] : rest } } };
  });
}

export const choosing = (code: string): Choosing => ({
  box: (other, shown) => (
    <Tick
      label={`Show ${other} in the table`}
      isBare
      isOn={shown.includes(other)}
      onChange={(isOn) => choose(code, other, isOn, shown)}
    />
  ),
  more: (shown, isChosen) => (
    <>
      <form class="row" onSubmit={submitting(({ other }) => choose(code, typedCode(other), true, shown))}>
        <input name="other" class="grows" aria-label="Another look-alike" placeholder="Another, by its code" required />
        <button type="submit">Show it</button>
      </form>
      <p class="actions">
        <button type="button" onClick={() => edit({ set_look_alikes: { code, shown: [] } }).catch(report)}>
          Untick all
        </button>
        {isChosen && (
          <button type="button" onClick={() => edit({ set_look_alikes: { code, shown: null } }).catch(report)}>
            Tick the closest
          </button>
        )}
      </p>
      <p class="quiet">
        The ticked ones go into the table under More downloads. <Help to="reviewing#look-alikes" />
      </p>
    </>
  ),
});
