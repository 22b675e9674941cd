import type { Client } from "../../core/client.ts";
import type { Extension } from "../../core/extension.ts";
import { HandleType } from "../../core/handles.ts";
import type { NativeCall } from "../../core/native-call.ts";
import type { Callback } from "../../core/plugin.ts";
import type { Server } from "../../core/server.ts";
import { NativeError } from "../../vm/errors.ts";
import { ALL_TEAMS, VoteScreen } from "./votes.ts";

enum VoteAction {
  Start = 1 << 0,
  End = 1 << 1,
  Select = 1 << 2,
  Cancel = 1 << 3,
  VoteEnd = 1 << 4,
}

const ENDED = -1;
const CANCELLED = -2;
const NO_VOTES = -2;
const NOT_VOTED = -1;

interface Vote {
  readonly handler: Callback;
  readonly actions: number;
  question: string;
  voters: readonly Client[];
  onResults?: Callback;
}

const voteType = new HandleType<Vote>("BuiltinVote", {
  invalid: (handle, error) => `Vote handle ${handle} is invalid (error ${error})`,
});

class VoteDelay {
  until = 0;
}

function tell(handle: number, vote: Vote, action: VoteAction, first = 0, second = 0): void {
  const wanted = vote.actions | VoteAction.Start | VoteAction.Cancel | VoteAction.End;
  if (wanted & action) vote.handler.call(handle, action, first, second);
}

function finish(server: Server, handle: number, vote: Vote, answers: ReadonlyMap<Client, boolean>): void {
  const items = [false, true]
    .map((item) => [Number(item), [...answers.values()].filter((answer) => answer === item).length])
    .filter(([, count]) => count > 0)
    .sort((a, b) => b[1] - a[1]);
  const clients = vote.voters.map((voter) => [voter.index, Number(answers.get(voter) ?? NOT_VOTED)]);
  server.use(VoteDelay).until = server.clock.now + server.cvars.find("sm_vote_delay")!.float;
  if (answers.size === 0) tell(handle, vote, VoteAction.Cancel, NO_VOTES);
  else if (!vote.onResults) tell(handle, vote, VoteAction.VoteEnd, items[0][0], (answers.size << 16) | items[0][1]);
  else vote.onResults.call(handle, answers.size, clients.length, { rows: clients }, items.length, { rows: items });
  tell(handle, vote, VoteAction.End, answers.size === 0 ? CANCELLED : ENDED);
}

function display(call: NativeCall): boolean {
  const { server } = call;
  const [handle, vote] = [call.int(1), call.handle(1, voteType)];
  const screen = server.use(VoteScreen);
  if (screen.poll) throw new NativeError("A vote is already in progress");
  const release = server.handles.keep(handle);
  vote.voters = [...call.cells(2, call.int(3))].flatMap((index) => server.clients.get(index) ?? []);
  screen.open({
    question: vote.question,
    voters: vote.voters,
    seconds: call.int(4),
    onAnswer: (voter, yes) => tell(handle, vote, VoteAction.Select, voter.index, Number(yes)),
    onEnd: (answers) => {
      release();
      finish(server, handle, vote, answers);
    },
  });
  tell(handle, vote, VoteAction.Start);
  return true;
}

function showOutcome(call: NativeCall, text: string): void {
  call.server.use(VoteScreen).show(call.handle(1, voteType).voters, text);
}

function pluginPoll(call: NativeCall): VoteScreen["poll"] {
  const { poll } = call.server.use(VoteScreen);
  return poll?.team === undefined ? poll : undefined;
}

/** The builtinvotes extension, for yes-or-no votes. */
export const builtinVotes: Extension = {
  files: ["builtinvotes.ext"],
  libraries: ["BuiltinVotes"],
  natives: {
    CreateBuiltinVote: (call) =>
      call.newHandle(voteType, { handler: call.callback(1), actions: call.int(3), question: "", voters: [] }),
    SetBuiltinVoteArgument: (call) => void (call.handle(1, voteType).question = call.string(2)),
    SetBuiltinVoteResultCallback: (call) => void (call.handle(1, voteType).onResults = call.callback(2)),
    // The screen here does not say who asked.
    SetBuiltinVoteInitiator: (call) => void call.handle(1, voteType),
    DisplayBuiltinVote: display,
    DisplayBuiltinVotePass: (call) => showOutcome(call, `Vote passed: ${call.string(2)}`),
    DisplayBuiltinVoteFail: (call) => showOutcome(call, "Vote failed"),
    CheckBuiltinVoteDelay: ({ server }) => Math.max(0, Math.trunc(server.use(VoteDelay).until - server.clock.now)),
    IsBuiltinVoteInProgress: (call) => call.server.use(VoteScreen).poll !== undefined,
    BuiltinVote_IsVoteInProgress: (call) => pluginPoll(call) !== undefined,
    IsClientInBuiltinVotePool: (call) => {
      const poll = pluginPoll(call);
      if (!poll) throw new NativeError("No vote is in progress");
      return poll.voters.some(({ index }) => index === call.int(1));
    },
    Game_IsVoteInProgress: (call) => call.server.use(VoteScreen).poll?.team !== undefined,
    Game_GetVoteTeam: (call) => call.server.use(VoteScreen).poll?.team ?? ALL_TEAMS,
  },
};
