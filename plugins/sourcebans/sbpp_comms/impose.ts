import { announceAction, type Caller, logAction, type Player, type Targets, type Text } from "typepawn/std";
import { longestMinutes } from "../common/lengths";
import { addBlocks, databaseTime, type Receipt } from "../common/link";
import { type Person, personOf } from "../common/people";
import { BlockType } from "../common/standing";
import type { WriteOutcome } from "../common/writes";
import { type Block, newBlock, PERMANENT, reach, SESSION } from "./block";
import { config, configuredServerId } from "./config";
import { canMute, enforce } from "./enforce";
import { SourceComms_OnBlockAdded } from "./forwards";
import { hold } from "./held";
import type { Measure } from "./measures";
import { phrases } from "./phrases";
import { longestBlock } from "./state";
import { howLong, reply, tag, withReason } from "./wording";

const LONGEST_FOR_SEVERAL = 30;

export interface Order {
  admin: Caller;
  measure: Measure;
  /** Or `PERMANENT`, or `SESSION`. */
  minutes: number;
  reason: string;
}

function secondsOf({ minutes }: Order): number {
  return minutes < 0 ? SESSION : Math.min(minutes, longestMinutes(databaseTime())) * 60;
}

function blocksOf(order: Order): Block[] {
  return order.measure.types.map((type) => newBlock(type, order.admin, secondsOf(order), order.reason));
}

/** Whether it would add a minute or more, so that a command typed twice gives one row. */
function addsTime(player: Player, block: Block): boolean {
  const existing = longestBlock(player, block.type);
  return existing === undefined || reach(block) - 60 >= reach(existing);
}

/** Tells the admin if a write did not simply go through. */
export async function followUp(admin: Caller, receipt: Receipt): Promise<WriteOutcome> {
  const outcome = await receipt.outcome;
  if (outcome === "queued") reply(admin, receipt.isOnlyInMemory ? phrases.onlyInMemory() : phrases.queued());
  if (outcome === "rejected" || outcome === "failed") reply(admin, phrases.notStored());
  return outcome;
}

async function store(order: Order, target: Player, person: Person): Promise<void> {
  const { admin, measure, minutes, reason } = order;
  const receipt = addBlocks(admin, person, measure.types, secondsOf(order), reason, configuredServerId());
  const outcome = await followUp(admin, receipt);
  if (outcome === "queued" || outcome === "failed") return;
  // The block went with its row, but this server can still keep it.
  if (outcome === "rejected" && minutes !== SESSION && target.connected) carryOut(order, target, false);
  SourceComms_OnBlockAdded(admin.index, target.connected ? target.index : -1, minutes, measure.codes.block, reason);
}

/** Puts an order into force, with no questions asked. A player without a Steam ID can have no row. */
export function carryOut(order: Order, target: Player, record: boolean): void {
  const person = record ? personOf(target) : undefined;
  const recorded = person !== undefined;
  for (const block of blocksOf(order)) hold(target, { ...block, recorded }, recorded);
  if (person !== undefined) void store(order, target, person);
  enforce(target);
}

/** Why the admin may not give this length, if not. */
export function objectionTo(admin: Caller, minutes: number): Text | undefined {
  const { maxLength } = config();
  if (maxLength > 0 && !admin.can("cheats") && (minutes === PERMANENT || minutes > maxLength)) {
    return phrases.overYourLimit(maxLength);
  }
  const longest = longestMinutes(databaseTime());
  return minutes > longest ? phrases.tooLong(longest) : undefined;
}

function objectionForSeveral(minutes: number): Text | undefined {
  const longest = Math.min(LONGEST_FOR_SEVERAL, config().defaultLength);
  if (minutes === SESSION || (minutes > 0 && minutes <= longest)) return undefined;
  return longest > 0 ? phrases.tooLongForSeveral(longest) : phrases.sessionOnlyForSeveral();
}

/** Checks an admin's order, carries it out and tells everyone. One for several players is never stored. */
export function impose(order: Order, { players, label }: Targets): void {
  const { admin, measure, minutes, reason } = order;
  const isSingle = players.length === 1;
  const objection = (isSingle ? undefined : objectionForSeveral(minutes)) ?? objectionTo(admin, minutes);
  if (objection !== undefined) return reply(admin, objection);

  let affected = 0;
  for (const target of players) {
    if (!target.inGame) reply(admin, phrases.hasLeft(target.name));
    else if (!target.authorized) reply(admin, phrases.notVerified(target.name));
    else if (!blocksOf(order).some((block) => addsTime(target, block))) reply(admin, measure.alreadyDone(target.name));
    else {
      carryOut(order, target, isSingle);
      logAction(admin, target, withReason(measure.done(target.name, howLong(minutes)), reason));
      affected++;
    }
  }
  if (affected === 0) return;
  announceAction(admin, withReason(measure.done(label, howLong(minutes)), reason), tag);
  if (measure.types.includes(BlockType.Mute) && !canMute()) reply(admin, phrases.cannotMute());
}
