// SourceMod's antiflood goes by game time, so in a pause every line seems to follow the last at once, and after four
// neither chat nor !ready gets through. It is switched off meanwhile, and its limit is kept here by the real clock.
import { GetTickedTime } from "typepawn/sourcemod";
import { type Caller, findCvar, listen, PlayerState, type Subscription, type Verdict } from "typepawn/std";
import { phrases, tagged } from "./phrases";

const FLOOD_TIME = "sm_flood_time";
/** As antiflood allows. */
const LINES_AT_ONCE = 4;

/** The owner's value, while the cvar is held at 0. */
let held: { readonly text: string; readonly seconds: float } | undefined;
/** When a player's lines so far would have been said, at one for each interval. */
const caughtUpAt = new PlayerState<float>(() => 0.0);

function holdAntiflood(): void {
  const cvar = findCvar(FLOOD_TIME);
  if (cvar === undefined || cvar.float <= 0) return;
  held = { text: cvar.text, seconds: cvar.float };
  cvar.setQuietly("0");
}

function releaseAntiflood(): void {
  const cvar = findCvar(FLOOD_TIME);
  if (held !== undefined && cvar?.float === 0) cvar.setQuietly(held.text);
  held = undefined;
}

function judge({ player }: Caller): Verdict {
  // A config may have set it again.
  holdAntiflood();
  if (held === undefined || player === undefined || player.can("root", "sm_flood_access")) return "allow";
  const now = GetTickedTime();
  const backlog = Math.max(0.0, caughtUpAt.get(player) - now);
  if (backlog > (LINES_AT_ONCE - 0.5) * held.seconds) {
    player.tell(tagged(phrases.slowDown()));
    return "block";
  }
  caughtUpAt.set(player, now + backlog + held.seconds);
  return "allow";
}

export function judgeFloodingByRealTime(): Subscription {
  holdAntiflood();
  const listeners = [listen("say", judge), listen("say_team", judge)];
  return {
    stop: () => {
      for (const listener of listeners) listener.stop();
      releaseAntiflood();
    },
  };
}
