/**
 * Called once the game has stopped, which is after any delay or pick-up.
 * @broadcast
 */
export declare function OnPause(): void;

/**
 * Called once the game runs again. Not called when the end of a round or map drops a pause.
 * @broadcast
 */
export declare function OnUnpause(): void;
