import { adminMenuCategory, adminMenuItem, Caller, humans, markup, type MenuItem, type Player } from "typepawn/std";
import { returnToAdminMenu, showMenu, type Targets, type Text } from "typepawn/std";
import { excerpt } from "../common/excerpt";
import { BlockType } from "../common/standing";
import { type Block, bothTypes, isByConsole } from "./block";
import { config } from "./config";
import { impose, objectionTo } from "./impose";
import { isUnder, lift } from "./lift";
import { type Measure, measureOf, measures } from "./measures";
import { phrases } from "./phrases";
import { isBlocked, longestBlock } from "./state";
import { tagged, timeLeft } from "./wording";

const CATEGORY = "sourcecomm_cmds";

type Back = (() => void) | undefined;

function only(target: Player): Targets {
  return { players: [target], label: target.name };
}

function labelOf(player: Player): Text {
  const muted = isBlocked(player, BlockType.Mute);
  const gagged = isBlocked(player, BlockType.Gag);
  if (muted && gagged) return phrases.markSilenced(player.name);
  if (muted) return phrases.markMuted(player.name);
  return gagged ? phrases.markGagged(player.name) : player.name;
}

function pickPlayer(
  admin: Player,
  title: Text,
  candidates: Player[],
  back: Back,
  picked: (player: Player) => void,
): void {
  if (candidates.length === 0) admin.tell(tagged(phrases.nobodyToPick()));
  const items = candidates.map((player): MenuItem => ({ label: labelOf(player), select: () => picked(player) }));
  showMenu(admin, { title, items, back });
}

/** Rights can change while a menu is open. */
function mayStill(admin: Player, command: string, target: Player): boolean {
  const allowed = admin.can("chat", command) && (!target.connected || admin.canTarget(target));
  if (!allowed) admin.tell(tagged(phrases.noAccess()));
  return allowed;
}

function pickReason(admin: Player, measure: Measure, target: Player, minutes: number, back: Back): void {
  const finish = (reason: string): void => {
    if (!mayStill(admin, `sm_${measure.name}`, target)) return;
    impose({ admin: new Caller(admin), measure, minutes, reason }, only(target));
  };
  const items = config().reasons.map(({ label, value }): MenuItem => ({ label, select: () => finish(value) }));
  showMenu(admin, { title: phrases.menuReason(target.name), items, back });
}

function pickLength(admin: Player, measure: Measure, target: Player, back: Back): void {
  const again = (): void => pickLength(admin, measure, target, back);
  const allowed = config().lengths.filter(({ value }) => objectionTo(new Caller(admin), value) === undefined);
  const items = allowed.map(({ label, value }): MenuItem => ({
    label,
    select: () => pickReason(admin, measure, target, value, again),
  }));
  showMenu(admin, { title: phrases.menuLength(target.name), items, back });
}

export function showImposeMenu(admin: Player, measure: Measure, back?: () => void): void {
  const again = (): void => showImposeMenu(admin, measure, back);
  const candidates = humans().filter((player) => admin.canTarget(player));
  pickPlayer(admin, measure.menuLabel, candidates, back, (target) => pickLength(admin, measure, target, again));
}

function liftByMenu(admin: Player, measure: Measure, target: Player): void {
  if (mayStill(admin, `sm_un${measure.name}`, target)) lift(new Caller(admin), measure, only(target), "");
}

export function showLiftMenu(admin: Player, measure: Measure, back?: () => void): void {
  const candidates = humans().filter((player) => admin.canTarget(player) && isUnder(measure, player));
  pickPlayer(admin, measure.liftMenuLabel, candidates, back, (target) => liftByMenu(admin, measure, target));
}

function describe(block: Block): Text {
  const issuer: Text = isByConsole(block) ? phrases.theConsole() : excerpt(block.issuerName, 24);
  const left = timeLeft(block);
  const line = block.type === BlockType.Mute ? phrases.mutedBy(issuer, left) : phrases.gaggedBy(issuer, left);
  return block.reason === "" ? line : markup`${line}: ${excerpt(block.reason, 64)}`;
}

function showBlocks(admin: Player, target: Player): void {
  const items: MenuItem[] = [];
  for (const type of bothTypes) {
    const block = longestBlock(target, type);
    if (block === undefined) continue;
    const measure = measureOf(type);
    items.push({ label: describe(block) });
    items.push({ label: measure.liftMenuLabel, select: () => liftByMenu(admin, measure, target) });
  }
  showMenu(admin, { title: target.name, items, back: () => showBlockedPlayers(admin) });
}

function showBlockedPlayers(admin: Player): void {
  const blocked = humans().filter((player) => bothTypes.some((type) => isBlocked(player, type)));
  pickPlayer(
    admin,
    phrases.menuList(),
    blocked,
    () => returnToAdminMenu(admin),
    (target) => showBlocks(admin, target),
  );
}

function addItem(name: string, command: string, label: Text, select: (admin: Player) => void): void {
  adminMenuItem({ name: `sourcecomm_${name}`, category: CATEGORY, label, flag: "chat", command, select });
}

adminMenuCategory({ name: CATEGORY, label: phrases.menuCategory() });
for (const measure of measures) {
  const { name } = measure;
  addItem(name, `sm_${name}`, measure.menuLabel, (admin) =>
    showImposeMenu(admin, measure, () => returnToAdminMenu(admin)),
  );
  addItem(`un${name}`, `sm_un${name}`, measure.liftMenuLabel, (admin) =>
    showLiftMenu(admin, measure, () => returnToAdminMenu(admin)),
  );
}
addItem("list", "sm_commlist", phrases.menuList(), showBlockedPlayers);
