/** All plugins share one database thread, so waiting for a locked table holds up the checks of `bans` too. */
export const LOCK_WAIT_SECONDS = 3;
