import {
  CancelVote,
  CheckVoteDelay,
  type Fixed,
  IsVoteInProgress,
  Menu,
  MenuAction,
  type Panel,
  RedrawMenuItem,
  type Size,
  viewAs,
  VoteCancel_NoVotes,
  VOTEINFO_ITEM_INDEX,
  VOTEINFO_ITEM_VOTES,
} from "typepawn/sourcemod";
import type { Player } from "../players/player";
import { humans, playerAt } from "../players/roster";
import { plainText, type Text } from "../text/text";
import { asFirstLine } from "./first-line";
import type { Choice } from "./menu";

export interface VoteOptions {
  /** In game time. Default: 20. The vote ends sooner if everyone has answered. */
  seconds?: number;
  /** Default: all the people in game. */
  voters?: readonly Player[];
}

export interface VoteResult<T> {
  /** It is `busy` if another vote was running, since SourceMod holds one at a time. */
  readonly outcome: "decided" | "no votes" | "cancelled" | "busy";
  /** The choice with the most votes; of several, one by chance. Undefined unless `decided`. */
  readonly winner: T | undefined;
  /** The votes for each choice, in the order of the choices. Those of players who have left do not count. */
  readonly counts: readonly number[];
  readonly total: number;
}

interface Ballot {
  readonly title: Text;
  readonly labels: readonly Text[];
  readonly counts: number[];
  outcome: "decided" | "no votes" | "cancelled";
  readonly finish: () => void;
}

type Rows = readonly Readonly<Fixed<number, 2>>[];

const ballots = new Map<Menu, Ballot>();

function onAction(menu: Menu, action: MenuAction, first: number, second: number): number {
  const ballot = ballots.get(menu);
  if (ballot === undefined) return 0;
  if (action === MenuAction.MenuAction_DisplayItem) {
    return RedrawMenuItem(plainText(ballot.labels[second], playerAt(first)));
  }
  if (action === MenuAction.MenuAction_Display) {
    viewAs<Panel>(second).SetTitle(asFirstLine(plainText(ballot.title, playerAt(first))));
  } else if (action === MenuAction.MenuAction_VoteCancel) {
    ballot.outcome = first === VoteCancel_NoVotes ? "no votes" : "cancelled";
  } else if (action === MenuAction.MenuAction_End) {
    ballots.delete(menu);
    menu.Close();
    ballot.finish();
  }
  return 0;
}

function onResults(menu: Menu, _total: number, _voterCount: Size, _voters: Rows, _itemCount: Size, items: Rows): void {
  const ballot = ballots.get(menu);
  if (ballot === undefined) return;
  ballot.outcome = "decided";
  for (const item of items) ballot.counts[item[VOTEINFO_ITEM_INDEX]] = item[VOTEINFO_ITEM_VOTES];
}

function resultOf<T>(choices: readonly Choice<T>[], { outcome, counts }: Ballot): VoteResult<T> {
  const most = Math.max(0, ...counts);
  const leaders = choices.filter((_, position) => counts[position] === most);
  const chosen = Math.min(Math.floor(Math.random() * leaders.length), leaders.length - 1);
  const winner = outcome === "decided" ? leaders[chosen].value : undefined;
  return { outcome, winner, counts, total: counts.reduce((sum, count) => sum + count, 0) };
}

/** Holds one of SourceMod's votes, which each voter sees in their own language. */
export function vote<T>(title: Text, choices: readonly Choice<T>[], options: VoteOptions = {}): Promise<VoteResult<T>> {
  return new Promise<VoteResult<T>>((resolve) => {
    const counts = choices.map(() => 0);
    if (IsVoteInProgress()) return resolve({ outcome: "busy", winner: undefined, counts, total: 0 });
    const labels = choices.map(({ label }) => label);
    const ballot: Ballot = {
      title,
      labels,
      counts,
      outcome: "cancelled",
      finish: () => resolve(resultOf(choices, ballot)),
    };
    const menu = new Menu(
      onAction,
      viewAs<MenuAction>(MenuAction.MenuAction_Display | MenuAction.MenuAction_DisplayItem),
    );
    for (const label of labels) menu.AddItem("", plainText(label));
    menu.VoteResultCallback = onResults;
    ballots.set(menu, ballot);
    const clients = (options.voters ?? humans()).filter((voter) => voter.inGame).map((voter) => voter.index);
    menu.DisplayVote(clients, clients.length, options.seconds ?? 20);
  });
}

/** Whether any plugin's vote is running. */
export function isVoteRunning(): boolean {
  return IsVoteInProgress();
}

/** The seconds for which `sm_vote_delay` asks players' own votes to wait. `vote` does not go by it. */
export function voteDelay(): number {
  return CheckVoteDelay();
}

/** Ends this plugin's vote, if it has one. */
export function cancelVote(): void {
  if (ballots.size > 0 && IsVoteInProgress()) CancelVote();
}
