import { announceAction, type Caller, logAction, type Player, type Targets } from "typepawn/std";
import { type Lift, liftBlocks } from "../common/link";
import { personOf } from "../common/people";
import { type Block, isByConsole, SESSION } from "./block";
import { config } from "./config";
import { enforce } from "./enforce";
import { SourceComms_OnBlockRemoved } from "./forwards";
import { release } from "./held";
import { followUp } from "./impose";
import type { Measure } from "./measures";
import { phrases } from "./phrases";
import { blocksOn, isBlocked } from "./state";
import { reply, tag, withReason } from "./wording";

function mayLift({ player: admin }: Caller, block: Block): boolean {
  if (admin === undefined || admin.can("cheats")) return true;
  if (block.issuerAccount !== 0 && block.issuerAccount === admin.account) return true;
  if (!config().immunityLifts) return false;
  const issuerImmunity = isByConsole(block) ? config().consoleImmunity : block.issuerImmunity;
  return block.recorded ? admin.immunity > issuerImmunity : admin.immunity >= issuerImmunity;
}

function blocksUnder(measure: Measure, target: Player): Block[] {
  return measure.types.flatMap((type) => blocksOn(target, type));
}

export function isUnder(measure: Measure, target: Player): boolean {
  return measure.types.every((type) => isBlocked(target, type));
}

function end(admin: Caller, measure: Measure, target: Player, blocks: Block[], record: boolean, reason: string): void {
  const person = personOf(target);
  const rows = blocks.filter((block) => record && block.recorded).map((block): Lift => ({ type: block.type, block }));
  for (const block of blocks) release(block);
  if (person !== undefined && rows.length > 0) void followUp(admin, liftBlocks(admin, person, rows, reason));
  enforce(target);
  logAction(admin, target, withReason(measure.lifted(target.name), reason));
  const code = rows.length > 0 ? measure.codes.lift : measure.codes.liftUnrecorded;
  SourceComms_OnBlockRemoved(admin.index, target.index, code, reason);
}

function liftOne(admin: Caller, measure: Measure, target: Player, reason: string): void {
  if (!target.inGame) return reply(admin, phrases.hasLeft(target.name));
  if (!isUnder(measure, target)) return reply(admin, measure.notDone(target.name));
  const blocks = blocksUnder(measure, target);
  const permitted = blocks.filter((block) => mayLift(admin, block));
  if (permitted.length === 0) return reply(admin, phrases.mayNotLift(target.name));

  end(admin, measure, target, permitted, true, reason);
  if (permitted.length < blocks.length) reply(admin, phrases.partlyLifted(target.name));
  else if (blocksUnder(measure, target).length === 0)
    announceAction(admin, withReason(measure.lifted(target.name), reason), tag);
}

/** Several players lose only their session blocks, and no row changes. */
function liftSeveral(admin: Caller, measure: Measure, { players, label }: Targets, reason: string): void {
  let freed = 0;
  for (const target of players) {
    const blocks = blocksUnder(measure, target);
    if (blocks.length === 0) continue;
    if (blocks.some((block) => block.length !== SESSION)) reply(admin, phrases.liftSingly(target.name));
    else if (!blocks.every((block) => mayLift(admin, block))) reply(admin, phrases.mayNotLift(target.name));
    else {
      end(admin, measure, target, blocks, false, reason);
      freed++;
    }
  }
  if (freed > 0) announceAction(admin, withReason(measure.lifted(label), reason), tag);
  else reply(admin, phrases.nothingLifted());
}

export function lift(admin: Caller, measure: Measure, targets: Targets, reason: string): void {
  if (targets.players.length === 1) liftOne(admin, measure, targets.players[0], reason);
  else liftSeveral(admin, measure, targets, reason);
}
