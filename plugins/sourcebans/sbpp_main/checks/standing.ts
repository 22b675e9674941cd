// Tells the other plugins what has been found out about a player.
import type { Player } from "typepawn/std";
import { BlockType, encodeStanding, inForce, type Sanction } from "../../common/standing";
import { databaseTime } from "../database/clock";
import { SBPP_OnLinkStanding } from "../forwards";
import { Ledger, recall, subjectsOnFile } from "../known";
import { blocksOfAccount } from "../subjects";
import { questionFor, subjectListOf } from "./question";
import { isChecked, visitOf } from "./visit";

/** What is on the player according to this server's own file. */
export function knownAbout(player: Player): Ledger {
  const question = questionFor(player);
  if (subjectsOnFile(subjectListOf([question])).length === 0) return new Ledger();
  const { subjects } = question;
  return recall(subjects).applyWaitingWrites(subjects);
}

function blocksIn(ledger: Ledger, account: number, type: BlockType): Sanction[] {
  if (ledger.isEmpty) return [];
  const now = databaseTime();
  return ledger.of(blocksOfAccount(account, type)).filter((block) => inForce(block, now));
}

export function publish(player: Player, ledger: Ledger): void {
  const { account } = player;
  if (account === 0 || !player.connected) return;
  const visit = visitOf(player);
  const background = isChecked(player) ? visit.background : undefined;
  const mutes = blocksIn(ledger, account, BlockType.Mute);
  const gags = blocksIn(ledger, account, BlockType.Gag);
  const text = encodeStanding({
    checked: background !== undefined,
    mutes,
    gags,
    history: background?.history ?? { bans: 0, mutes: 0, gags: 0 },
    addressMatches: background?.addressMatches ?? [],
  });
  visit.hasBlocks = mutes.length + gags.length > 0;
  visit.isSettled = background !== undefined && !visit.hasBlocks;
  if (text === visit.standing) return;
  // The other plugins start from this, and each of them calls back to hear it.
  const isNoNews = visit.standing === "" && background === undefined && !visit.hasBlocks;
  visit.standing = text;
  if (!isNoNews) SBPP_OnLinkStanding(player.index);
}

/** After this server has changed the player's blocks. */
export function republish(player: Player | undefined): void {
  if (player !== undefined) publish(player, knownAbout(player));
}
