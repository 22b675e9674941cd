// Which blocks are in force on a player: the stored ones, less those waived here, plus those held here.
import { type Player, PlayerSet, PlayerState } from "typepawn/std";
import { databaseTime, serverId } from "../common/link";
import { BlockType, type Sanction, type Standing } from "../common/standing";
import { type Block, hasExpired, keyOf, reach } from "./block";
import { config, configuredServerId } from "./config";
import { allHolds, holdsOn, release } from "./held";

const REMEMBERED_ISSUERS = 500;

/** Most players are not, and need none of the lists below. */
const everBlocked = new PlayerSet();
const stored = new PlayerState((): Block[] => []);
/** The keys of stored blocks that do not apply until the player's next join. */
const waived = new PlayerState((): string[] => []);
/** The keys of stored blocks that were put into force here, and so apply until the player leaves, whitelist or not. */
const claimed = new PlayerState(() => new Set<string>());
/** The database files an admin whom it does not know under the console. This server remembers who it really was. */
const issuers = new Map<string, Block>();

function isWhitelisted(block: Block): boolean {
  const { whitelist } = config();
  if (whitelist === undefined) return true;
  const ownId = configuredServerId() >= 0 ? configuredServerId() : serverId();
  return ownId === 0 || whitelist.includes(block.serverId);
}

function withIssuer(player: Player, block: Block): Block {
  const key = `${player.account} ${keyOf(block)}`;
  if (block.id === 0 && block.issuerAccount !== 0) {
    const [oldest] = issuers.keys();
    if (issuers.size >= REMEMBERED_ISSUERS) issuers.delete(oldest);
    issuers.set(key, block);
  }
  const known = issuers.get(key);
  if (block.issuerAccount !== 0 || known === undefined) return block;
  return { ...known, id: block.id };
}

function blocksFrom(player: Player, type: BlockType, sanctions: Sanction[]): Block[] {
  return sanctions.map((sanction) => withIssuer(player, { ...sanction, type, recorded: true }));
}

/** The panel's command comes a little after its row. */
function isRowFor(row: Block, standIn: Block): boolean {
  return row.type === standIn.type && Math.abs(reach(row) - reach(standIn)) <= 60;
}

function replaceStandIns(player: Player, rows: Block[]): void {
  for (const { block, standsIn } of holdsOn(player)) {
    const row = standsIn ? rows.findLast((each) => isRowFor(each, block) && !isWaived(player, each)) : undefined;
    if (row === undefined) continue;
    claimed.get(player).add(keyOf(row));
    release(block);
  }
}

export function takeStanding(player: Player, { mutes, gags }: Standing): void {
  if (mutes.length + gags.length > 0) everBlocked.add(player);
  if (!everBlocked.has(player)) return;
  const rows = [...blocksFrom(player, BlockType.Mute, mutes), ...blocksFrom(player, BlockType.Gag, gags)];
  replaceStandIns(player, rows);
  const blocks = rows.filter((row) => isWhitelisted(row) || claimed.get(player).has(keyOf(row)));
  const now = databaseTime();
  // The panel's "unmute" does not say which row it lifted. Once the database tells, the others count again.
  const keys = blocks.map(keyOf);
  const lifted = stored.get(player).filter((block) => !keys.includes(keyOf(block)) && !hasExpired(block, now));
  const stillWaived = blocks.filter(
    (block) => isWaived(player, block) && !lifted.some(({ type }) => type === block.type),
  );
  waived.set(player, stillWaived.map(keyOf));
  stored.set(player, blocks);
}

function isWaived(player: Player, block: Block): boolean {
  return waived.get(player).includes(keyOf(block));
}

/** It may err towards yes. */
export function hasAnyBlocks(player: Player): boolean {
  return allHolds().length > 0 || everBlocked.has(player);
}

/** The longest first. */
export function blocksOn(player: Player, type: BlockType): Block[] {
  if (!hasAnyBlocks(player)) return [];
  const rows = stored.get(player).filter((block) => !isWaived(player, block));
  const blocks = [...rows, ...holdsOn(player).map(({ block }) => block)].filter((block) => block.type === type);
  if (blocks.length === 0) return blocks;
  const now = databaseTime();
  return blocks.filter((block) => !hasExpired(block, now)).sort((a, b) => reach(b) - reach(a));
}

export function longestBlock(player: Player, type: BlockType): Block | undefined {
  return blocksOn(player, type).at(0);
}

export function isBlocked(player: Player, type: BlockType): boolean {
  return longestBlock(player, type) !== undefined;
}

/** Ends the player's blocks of this type without touching a row. */
export function waive(player: Player, type: BlockType): void {
  for (const block of blocksOn(player, type)) {
    if (stored.get(player).includes(block)) waived.get(player).push(keyOf(block));
    else release(block);
  }
}
