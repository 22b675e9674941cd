// How the other plugins share sbpp_main's join check and outbox. Main may start after them, so no top-level calls.
import { isLateLoad, OnMapStart, OnPluginPauseChange } from "typepawn/sourcemod";
import { type Caller, onPlayerAuthorized, type Player, playerAt, PlayerSet, PlayerState } from "typepawn/std";
import {
  SBPP_LinkBanMenu,
  SBPP_LinkCheck,
  SBPP_LinkReport,
  SBPP_LinkSave,
  SBPP_LinkServerId,
  SBPP_LinkStanding,
  SBPP_LinkTime,
  SBPP_OnLinkOutcome,
  SBPP_OnLinkStanding,
} from "./natives";
import type { Person } from "./people";
import { type Receipt, Receipts } from "./receipts";
import { type BlockType, decodeStanding, type Sanction, type Standing } from "./standing";
import { encodeWrites, newWrite, nobody, type Write, type WriteOutcome } from "./writes";

export type { Receipt } from "./receipts";

type StandingHandler = (player: Player, standing: Standing, first: boolean) => void;

/** The `archiv` value of a report that an admin put away. */
const DISMISSED = 1;
/** Enough for a player with no block or match, who then costs one call. */
const USUAL_STANDING_BYTES = 48;

const handlers: StandingHandler[] = [];
const lastSeen = new PlayerState(() => "");
const answered = new PlayerSet();
const receipts = new Receipts((action) => action());
/** Most players have the same standing, so the last is kept. */
let latest: { text: string; standing: Standing } | undefined = undefined;
/** Whether sbpp_main may have told of players before this plugin was there to hear it. */
let isBehind = isLateLoad();

function fetchStanding(player: Player): string {
  const text = { value: "" };
  const length = player.connected ? SBPP_LinkStanding(player.index, text, USUAL_STANDING_BYTES) : 0;
  if (length >= USUAL_STANDING_BYTES) SBPP_LinkStanding(player.index, text, length + 1);
  return text.value;
}

function standingIn(text: string): Standing {
  if (latest?.text !== text) latest = { text, standing: decodeStanding(text) };
  return latest.standing;
}

function announce(player: Player | undefined): void {
  if (player === undefined || handlers.length === 0) return;
  const text = fetchStanding(player);
  if (text === "" || text === lastSeen.get(player)) return;
  lastSeen.set(player, text);
  const standing = standingIn(text);
  const first = standing.checked && !answered.has(player);
  if (first) answered.add(player);
  for (const handler of handlers) handler(player, standing, first);
}

SBPP_OnLinkStanding((client) => announce(playerAt(client)));
SBPP_OnLinkOutcome((ticket, outcome) => receipts.settle(ticket, outcome as WriteOutcome));
// Both come after the library has gone through the players who were missed.
if (isBehind) OnMapStart(() => void (isBehind = false));
OnPluginPauseChange((isPaused) => void (isBehind = isPaused));

/**
 * Runs once an authorised player has been checked, and whenever the answer changes, by this plugin's writes too.
 * `first` marks the first answer that came from the database. Players may share a standing, so never change one.
 */
export function onStanding(handler: StandingHandler): void {
  handlers.push(handler);
  onPlayerAuthorized((player) => {
    if (isBehind) announce(player);
  });
}

export function standingOf(player: Player): Standing | undefined {
  const text = fetchStanding(player);
  return text === "" ? undefined : standingIn(text);
}

/** Asks the database about the player now, not at the next round. */
export function checkAgain(player: Player): void {
  if (player.connected) SBPP_LinkCheck(player.index);
}

/** This server's row in `servers`, or 0 if it has none. */
export function serverId(): number {
  return SBPP_LinkServerId();
}

/** Now, by the clock that `created` and `ends` follow. */
export function databaseTime(): number {
  return SBPP_LinkTime();
}

function save(writes: readonly Write[]): Receipt {
  return receipts.issue(SBPP_LinkSave(encodeWrites(writes)));
}

/** Stores a row for each type. A length of 0 is permanent, and -1 a session block, which is history only. */
export function addBlocks(
  admin: Caller,
  target: Person,
  types: readonly BlockType[],
  seconds: number,
  reason: string,
  server = -1,
): Receipt {
  const block = newWrite("block", admin, target, reason);
  return save(types.map((type): Write => ({ ...block, type, length: seconds, serverId: server })));
}

export interface Lift {
  type: BlockType;
  block: Sanction;
}

/** Lifts exactly these rows. Whether the admin may is for the caller to decide. */
export function liftBlocks(admin: Caller, target: Person, lifts: readonly Lift[], reason: string): Receipt {
  const unblock = newWrite("unblock", admin, target, reason);
  return save(
    lifts.map(({ type, block }): Write => {
      return { ...unblock, type, length: block.length, rowId: block.id, rowCreated: block.created };
    }),
  );
}

/** The target may have left. `SBPP_OnReportPlayer` fires only if not. */
export function fileReport(reporter: Player, target: Person, reason: string): Receipt {
  const ticket = reporter.connected
    ? SBPP_LinkReport(reporter.index, target.steamId, target.name, target.ip, reason)
    : 0;
  return receipts.issue(ticket);
}

export function dismissReport(admin: Caller, report: number): Receipt {
  return save([{ ...newWrite("archive", admin, nobody, ""), type: DISMISSED, rowId: report }]);
}

/** Asks for a length and a reason, if the admin may ban the target. The ban archives `report`, a `subid`. */
export function openBanMenu(admin: Player, target: Person, report = 0): void {
  if (admin.connected) SBPP_LinkBanMenu(admin.index, target.steamId, target.name, target.ip, report);
}
