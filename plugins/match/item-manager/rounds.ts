// When the items are laid out.
import { GameRules_GetProp, OnConfigsExecuted, OnMapEnd } from "typepawn/sourcemod";
import { L4D_HasAnySurvivorLeftSafeArea } from "typepawn/sourcemod/left4dhooks";
import { mapTimer, onEvent } from "typepawn/std";
import { allItems } from "./items";
import { type Layout, layOut, type Tally } from "./layout";

/** The director places its items just after the round starts. */
const SETTLING_SECONDS = 1;

const pending = mapTimer();
let configured = false;
let firstHalf: Layout | undefined;
let tallies: Tally[] | undefined;

/** Undefined until this round's items have been laid out. */
export function latestTallies(): readonly Tally[] | undefined {
  return tallies;
}

function layOutRound(): void {
  if (firstHalf !== undefined && GameRules_GetProp("m_bInSecondHalfOfRound") !== 0) {
    tallies = layOut([...firstHalf.keys()], firstHalf);
    return;
  }
  firstHalf = new Map();
  const readable = allItems().filter((item) => item.unreadable.length === 0);
  tallies = layOut(readable, firstHalf);
}

// A map's first round starts before its configs have run.
onEvent("round_start", () => {
  tallies = undefined;
  if (configured) pending.after(SETTLING_SECONDS, layOutRound);
});

OnConfigsExecuted(() => {
  configured = true;
  // It is also called when the plugin is loaded, which must not change a round that is under way.
  pending.after(SETTLING_SECONDS, () => {
    if (!L4D_HasAnySurvivorLeftSafeArea()) layOutRound();
  });
});

OnMapEnd(() => {
  configured = false;
  firstHalf = undefined;
  tallies = undefined;
});
