/** @extension BuiltinVotes builtinvotes.ext */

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
