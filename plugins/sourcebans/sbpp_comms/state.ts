// Which blocks are in force on a player: the stored ones, less those waived here, plus those held here.
import { type Player, PlayerState } from "typepawn/std";
import { databaseTime, serverId } from "../common/link";
import { BlockType, type Sanction, type Standing } from "../common/standing";
import { type Block, hasExpired, keyOf, reach } from "./block";
import { config } from "./config";
import { holdsOn, release } from "./held";

const REMEMBERED_ISSUERS = 500;

const stored = new PlayerState((): Block[] => []);
/** The keys of stored blocks that do not apply until the player's next join. */
const waived = new PlayerState((): string[] => []);
/** The database files an admin whom it does not know under the console. This server remembers who it really was. */
const issuers = new Map<string, Block>();

function appliesHere(sanction: Sanction): boolean {
  const { whitelist, serverId: configured } = config();
  if (whitelist === undefined || (configured >= 0 ? configured : serverId()) === 0) return true;
  return whitelist.includes(sanction.serverId);
}

function withIssuer(player: Player, block: Block): Block {
  const key = `${player.account} ${keyOf(block)}`;
  if (block.id === 0 && block.issuerAccount !== 0) {
    if (issuers.size >= REMEMBERED_ISSUERS) issuers.delete([...issuers.keys()][0]);
    issuers.set(key, block);
  }
  const known = issuers.get(key);
  if (block.issuerAccount !== 0 || known === undefined) return block;
  return { ...known, id: block.id };
}

function blocksFrom(player: Player, type: BlockType, sanctions: Sanction[]): Block[] {
  return sanctions.filter(appliesHere).map((sanction) => withIssuer(player, { ...sanction, type, recorded: true }));
}

export function takeStanding(player: Player, { mutes, gags }: Standing): void {
  const blocks = [...blocksFrom(player, BlockType.Mute, mutes), ...blocksFrom(player, BlockType.Gag, gags)];
  const now = databaseTime();
  // The panel's "unmute" does not say which row it lifted. Once the database tells, the others count again.
  const keys = blocks.map(keyOf);
  const lifted = stored.get(player).filter((block) => !keys.includes(keyOf(block)) && !hasExpired(block, now));
  const stillWaived = blocks.filter(
    (block) => isWaived(player, block) && !lifted.some(({ type }) => type === block.type),
  );
  waived.set(player, stillWaived.map(keyOf));
  stored.set(player, blocks);

  for (const { block, standsIn } of holdsOn(player)) {
    if (standsIn && blocks.some((row) => row.type === block.type && isRowFor(row, block))) release(block);
  }
}

/** The panel's clock and its command reach us a little apart from the row. */
function isRowFor(row: Block, standIn: Block): boolean {
  return reach(row) >= reach(standIn) - 60;
}

function isWaived(player: Player, block: Block): boolean {
  return waived.get(player).includes(keyOf(block));
}

/** The longest first. */
export function blocksOn(player: Player, type: BlockType): Block[] {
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

/** For a new block that is just like one waived within the same second. */
export function unwaive(player: Player, block: Block): void {
  const others = waived.get(player).filter((key) => key !== keyOf(block));
  waived.set(player, others);
}

/** Ends the player's blocks of this type without touching a row. */
export function waive(player: Player, type: BlockType): void {
  for (const block of blocksOn(player, type)) {
    waived.get(player).push(keyOf(block));
    release(block);
  }
}
