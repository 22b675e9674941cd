/** @extension BuiltinVotes builtinvotes.ext */

import type { Handle, MutableString, Size } from "./interop";

export const BUILTINVOTES_ALL_TEAMS = -1;
export const BUILTINVOTES_VOTE_NO = 0;
export const BUILTINVOTES_VOTE_YES = 1;

export enum BuiltinVoteType {
  BuiltinVoteType_ChgCampaign = 0,
  BuiltinVoteType_ReturnToLobby = 1,
  BuiltinVoteType_ChgDifficulty = 2,
  BuiltinVoteType_Custom_YesNo = 3,
  BuiltinVoteType_Kick = 4,
  BuiltinVoteType_Restart = 5,
  BuiltinVoteType_ChangeLevel = 6,
}

export enum BuiltinVoteAction {
  BuiltinVoteAction_Start = 1 << 0,
  /** The last one for a vote, however it went. */
  BuiltinVoteAction_End = 1 << 1,
  /** With the client and the item. */
  BuiltinVoteAction_Select = 1 << 2,
  BuiltinVoteAction_Cancel = 1 << 3,
  /** With the item that won. */
  BuiltinVoteAction_VoteEnd = 1 << 4,
}

export enum BuiltinVoteFailReason {
  BuiltinVoteFail_Generic = 0,
  BuiltinVoteFail_Loses = 3,
  BuiltinVoteFail_NotEnoughVotes = 4,
}

export type BuiltinVoteActionHandler = (
  vote: Handle,
  action: BuiltinVoteAction,
  param1: number,
  param2: number,
) => void;

/** Null if another plugin forbids it. */
export declare function CreateBuiltinVote(
  handler: BuiltinVoteActionHandler,
  voteType: BuiltinVoteType,
  actions: BuiltinVoteAction,
): Handle | null;

/** Sets the question of a custom vote. */
export declare function SetBuiltinVoteArgument(vote: Handle, argument: string): void;
export declare function SetBuiltinVoteInitiator(vote: Handle, client: number): void;
export declare function DisplayBuiltinVote(vote: Handle, clients: number[], numClients: Size, time: number): boolean;

/** The vote stays on screen until this or `DisplayBuiltinVoteFail` is called. */
export declare function DisplayBuiltinVotePass(vote: Handle, param1: MutableString): void;
export declare function DisplayBuiltinVoteFail(vote: Handle, reason: BuiltinVoteFailReason): void;

/**
 * The seconds until the next vote may start.
 * @leaf
 */
export declare function CheckBuiltinVoteDelay(): number;

/**
 * Whether any vote is on the game's vote screen, a plugin's or the game's.
 * @leaf
 */
export declare function IsBuiltinVoteInProgress(): boolean;

/**
 * Whether a vote from `callvote` is running.
 * @leaf
 */
export declare function Game_IsVoteInProgress(): boolean;

/**
 * The team that votes in it, or `BUILTINVOTES_ALL_TEAMS`.
 * @leaf
 */
export declare function Game_GetVoteTeam(): number;

/**
 * Whether a plugin's vote is on the game's own vote screen.
 * @leaf
 */
export declare function BuiltinVote_IsVoteInProgress(): boolean;

/**
 * Whether the client has a say in that vote. An error if there is none.
 * @leaf
 */
export declare function IsClientInBuiltinVotePool(client: number): boolean;
