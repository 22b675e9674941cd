/**
 * Called at round start, before the marks are cleared and ready-up begins.
 * @broadcast
 */
export declare function OnReadyUpInitiatePre(): void;

/**
 * Called once ready-up has begun. This is the place to add footer lines.
 * @broadcast
 */
export declare function OnReadyUpInitiate(): void;

/**
 * Called before the survivors are warped and frozen for the countdown.
 * @broadcast
 */
export declare function OnRoundLiveCountdownPre(): void;

/**
 * Called once the countdown has begun.
 * @broadcast
 */
export declare function OnRoundLiveCountdown(): void;

/**
 * Called at the end of the countdown, while IsInReady is still true.
 * @broadcast
 */
export declare function OnRoundIsLivePre(): void;

/**
 * Called once the round is live. Not called when a map change or an unload ends ready-up.
 * @broadcast
 */
export declare function OnRoundIsLive(): void;

/**
 * Called when a client has stopped the countdown. The reason is "Player marked unready", "Player switched team",
 * "Player disconnected" or "Admin aborted".
 * @broadcast
 */
export declare function OnReadyCountdownCancelled(client: number, reason: string): void;

/**
 * Called when a client who was not ready becomes ready.
 * @broadcast
 */
export declare function OnPlayerReady(client: number): void;

/**
 * Called when a client loses the mark, also to a round start, a team change or a disconnect.
 * @broadcast
 */
export declare function OnPlayerUnready(client: number): void;
