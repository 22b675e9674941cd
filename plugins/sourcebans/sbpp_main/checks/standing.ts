// What has been found out about each player, as the other plugins get it.
import { nextFrame, type Player, PlayerState } from "typepawn/std";
import { realAddress } from "../../common/people";
import { BlockType, encodeStanding, type History, inForce, type Sanction } from "../../common/standing";
import { isRemoved } from "../bans/removal";
import { databaseTime } from "../database/clock";
import { SBPP_OnLinkStanding } from "../forwards";
import { type Ledger, recall } from "../known";
import { fitsInFrame } from "../pace";
import { blocksOfAccount, subjectsOf } from "../subjects";

/** What only the first answer tells. */
export interface Background {
  /** Whom the database was asked about. Before Steam's confirmation, that is only who the client claims to be. */
  account: number;
  history: History;
  addressMatches: Sanction[];
}

/** With what the other plugins do on hearing it. See `pace.ts`. */
const PUBLISHING_COST = 40;

export const backgrounds = new PlayerState<Background | undefined>(() => undefined);
const published = new PlayerState(() => "");
const settled = new PlayerState(() => false);
/** Those of a burst of joins of whom the other plugins have yet to be told. */
const untold = new Set<Player>();

/** Whether the database has answered for the player's confirmed Steam ID. */
export function isChecked(player: Player): boolean {
  return player.account !== 0 && backgrounds.get(player)?.account === player.account;
}

/** Whether the other plugins have been told that the player is checked, and has no block. */
export function isSettled(player: Player): boolean {
  return settled.get(player);
}

/** What is on the player according to this server's own file. */
export function knownAbout(player: Player): Ledger {
  const subjects = subjectsOf(player.account, realAddress(player.ip));
  return recall(subjects).applyWaitingWrites(subjects);
}

export function publish(player: Player, ledger: Ledger): void {
  if (untold.size > 0) untold.delete(player);
  if (player.account === 0 || !player.connected) return;
  const now = databaseTime();
  const blocks = (type: BlockType): Sanction[] =>
    ledger.isEmpty ? [] : ledger.of(blocksOfAccount(player.account, type)).filter((block) => inForce(block, now));
  const background = isChecked(player) ? backgrounds.get(player) : undefined;
  const [mutes, gags] = [blocks(BlockType.Mute), blocks(BlockType.Gag)];
  settled.set(player, background !== undefined && mutes.length + gags.length === 0);
  const text = encodeStanding({
    checked: background !== undefined,
    mutes,
    gags,
    history: background?.history ?? { bans: 0, mutes: 0, gags: 0 },
    addressMatches: background?.addressMatches ?? [],
  });
  if (text === published.get(player)) return;
  published.set(player, text);
  SBPP_OnLinkStanding(player.index);
}

/** Gives whether the player has been put off for a few frames, because this one is full. */
export function publishesLater(player: Player): boolean {
  if (fitsInFrame(PUBLISHING_COST)) return false;
  if (untold.size === 0) nextFrame(publishUntold);
  untold.add(player);
  return true;
}

export function publishUntold(): void {
  for (const player of untold) {
    if (!fitsInFrame(PUBLISHING_COST)) return nextFrame(publishUntold);
    untold.delete(player);
    if (player.connected && !isRemoved(player)) publish(player, knownAbout(player));
  }
}

/** After this server has changed the player's blocks. */
export function republish(player: Player | undefined): void {
  if (player !== undefined && (published.get(player) !== "" || untold.has(player))) publish(player, knownAbout(player));
}

/** Empty until the player is authorised. */
export function standingText(player: Player): string {
  return published.get(player);
}
