// A yes-or-no vote: on the game's own screen with BuiltinVotes, and in a SourceMod menu without it.
import {
  CancelClientMenu,
  CheckVoteDelay,
  type Handle,
  IsVoteInProgress,
  Menu,
  MenuAction,
  type Panel,
  RedrawMenuItem,
  viewAs,
} from "typepawn/sourcemod";
import {
  BuiltinVoteAction,
  BuiltinVoteFailReason,
  BUILTINVOTES_VOTE_YES,
  BuiltinVoteType,
  CheckBuiltinVoteDelay,
  CreateBuiltinVote,
  DisplayBuiltinVote,
  DisplayBuiltinVoteFail,
  DisplayBuiltinVotePass,
  IsBuiltinVoteInProgress,
  SetBuiltinVoteArgument,
  SetBuiltinVoteInitiator,
} from "typepawn/sourcemod/builtinvotes";
import {
  asFirstLine,
  findCvar,
  hasNative,
  type Phrase,
  plainText,
  type Player,
  playerAt,
  runAs,
  tellAll,
  type Text,
  Timer,
} from "typepawn/std";
import { phrases, tagged } from "./phrases";

const STANDARD_SECONDS = 15;
const MENU_YES = 0;

export interface Motion {
  readonly initiator: Player;
  readonly voters: readonly Player[];
  readonly question: Phrase;
  readonly success: Phrase;
  /** Runs if more than half of the voters say yes. */
  readonly carryOut: () => void;
}

let current: Motion | undefined;
/** SourceMod times a menu by game time, so in a pause it would wait for these clients without end. */
const undecided = new Set<number>();
const deadline = new Timer();

/** SourceMod says that a native is there only to a plugin that calls it. */
function hasBuiltinVotes(): boolean {
  return hasNative("CreateBuiltinVote");
}

/** Both kinds of vote give the winning item's votes in the low half of `tally`. */
function isCarried(motion: Motion, yesWon: boolean, tally: number): boolean {
  return yesWon && (tally & 0xffff) * 2 > motion.voters.length;
}

function onScreenAction(vote: Handle, action: BuiltinVoteAction, winner: number, tally: number): void {
  const motion = current;
  if (action === BuiltinVoteAction.BuiltinVoteAction_End) vote.Close();
  else if (action === BuiltinVoteAction.BuiltinVoteAction_Cancel) {
    DisplayBuiltinVoteFail(vote, BuiltinVoteFailReason.BuiltinVoteFail_Generic);
  } else if (action === BuiltinVoteAction.BuiltinVoteAction_VoteEnd && motion !== undefined) {
    if (isCarried(motion, winner === BUILTINVOTES_VOTE_YES, tally)) {
      DisplayBuiltinVotePass(vote, plainText(motion.success));
      motion.carryOut();
    } else DisplayBuiltinVoteFail(vote, BuiltinVoteFailReason.BuiltinVoteFail_Loses);
  }
}

function showOnScreen(motion: Motion, clients: number[], seconds: number): void {
  const actions =
    BuiltinVoteAction.BuiltinVoteAction_Cancel |
    BuiltinVoteAction.BuiltinVoteAction_VoteEnd |
    BuiltinVoteAction.BuiltinVoteAction_End;
  const vote = CreateBuiltinVote(onScreenAction, BuiltinVoteType.BuiltinVoteType_Custom_YesNo, actions);
  if (vote === null) return;
  SetBuiltinVoteArgument(vote, plainText(motion.question));
  SetBuiltinVoteInitiator(vote, motion.initiator.index);
  if (DisplayBuiltinVote(vote, clients, clients.length, seconds)) runAs(motion.initiator, "Vote", "Yes");
  else vote.Close();
}

function wordedFor(client: number, text: Text): string {
  const reader = playerAt(client);
  return reader === undefined ? plainText(text) : plainText(text, reader);
}

function onMenuAction(menu: Menu, action: MenuAction, first: number, second: number): number {
  const motion = current;
  if (action === MenuAction.MenuAction_End) {
    deadline.stop();
    menu.Close();
  } else if (action === MenuAction.MenuAction_Select || action === MenuAction.MenuAction_Cancel)
    undecided.delete(first);
  else if (action === MenuAction.MenuAction_DisplayItem) {
    return RedrawMenuItem(wordedFor(first, second === MENU_YES ? phrases.voteYes() : phrases.voteNo()));
  } else if (action === MenuAction.MenuAction_VoteCancel) tellAll(tagged(phrases.voteFailed()));
  else if (motion === undefined) return 0;
  else if (action === MenuAction.MenuAction_Display) {
    undecided.add(first);
    viewAs<Panel>(second).SetTitle(asFirstLine(wordedFor(first, motion.question)));
  } else if (action === MenuAction.MenuAction_VoteEnd) {
    const carried = isCarried(motion, first === MENU_YES, second);
    tellAll(tagged(carried ? motion.success : phrases.voteFailed()));
    if (carried) motion.carryOut();
  }
  return 0;
}

function showInMenu(clients: number[], seconds: number): void {
  const actions = MenuAction.MenuAction_Display | MenuAction.MenuAction_DisplayItem | MenuAction.MenuAction_VoteCancel;
  const menu = new Menu(onMenuAction, actions);
  menu.AddItem("yes", "Yes");
  menu.AddItem("no", "No");
  menu.ExitButton = false;
  undecided.clear();
  if (!menu.DisplayVote(clients, clients.length, seconds)) menu.Close();
  else if (seconds > 0) {
    deadline.after(seconds, () => {
      for (const client of undecided) CancelClientMenu(client);
    });
  }
}

export function isVoteRunning(): boolean {
  return IsVoteInProgress() || (hasBuiltinVotes() && IsBuiltinVoteInProgress());
}

export function secondsUntilNextVote(): number {
  return hasBuiltinVotes() ? CheckBuiltinVoteDelay() : CheckVoteDelay();
}

/** Only while no vote is running. */
export function startVote(motion: Motion): void {
  current = motion;
  const clients = motion.voters.map((voter) => voter.index);
  const seconds = findCvar("sv_vote_timer_duration")?.int ?? STANDARD_SECONDS;
  if (hasBuiltinVotes()) showOnScreen(motion, clients, seconds);
  else showInMenu(clients, seconds);
}
