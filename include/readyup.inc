// Written by Typepawn from the source of readyup. Change that, not this file.

#if defined _readyup_included
	#endinput
#endif
#define _readyup_included

/**
 * Adds a line, cut to 64 bytes, to the panel's footer for this ready-up. Returns its index, or -1 outside ready-up,
 * for blank text, and past 256 lines. It means the same under both rule sets.
 */
native int AddReadyFooterLine(const char[] text);

/**
 * For older plugins. Under competitive rules it is AddReadyFooterLine. Under classic rules it works at any time and
 * returns 1, or 0 if the footer has 10 lines or the text is over 64 bytes.
 */
native int AddStringToReadyFooter(const char[] footer);

/** Replaces a footer line. False outside ready-up, or if there is no such line. */
native bool EditFooterStringAtIndex(int index, const char[] text);

/** The index of the footer line with exactly this text. -1 if there is none, or outside ready-up. */
native int FindIndexOfFooterString(const char[] text);

/** Copies a footer line, or empty text if there is no such line. Returns 1 in ready-up, and 0 outside it. */
native int GetFooterStringAtIndex(int index, char[] buffer, int maxlength);

/** True from round start until the round is live, countdown included. */
native bool IsInReady();

/** Whether the client has the ready mark, which stays after the round goes live. An error if they are not in game. */
native bool IsReady(int client);

/**
 * Shows or hides the panel. For a client in game, returns whether it was hidden before. Any other target stands for
 * everyone, and returns true. Outside ready-up it does nothing and returns false.
 */
native bool ToggleReadyPanel(bool show, int target = 0);

/** Called when a client who was not ready becomes ready. */
forward void OnPlayerReady(int client);

/** Called when a client loses the mark, also to a round start, a team change or a disconnect. */
forward void OnPlayerUnready(int client);

/**
 * Called when a client has stopped the countdown. The reason is "Player marked unready", "Player switched team",
 * "Player disconnected" or "Admin aborted".
 */
forward void OnReadyCountdownCancelled(int client, const char[] reason);

/** Called once ready-up has begun. This is the place to add footer lines. */
forward void OnReadyUpInitiate();

/** Called at round start, before the marks are cleared and ready-up begins. */
forward void OnReadyUpInitiatePre();

/** Called once the round is live. Not called when a map change or an unload ends ready-up. */
forward void OnRoundIsLive();

/** Called at the end of the countdown, while IsInReady is still true. */
forward void OnRoundIsLivePre();

/** Called once the countdown has begun. */
forward void OnRoundLiveCountdown();

/** Called before the survivors are warped and frozen for the countdown. */
forward void OnRoundLiveCountdownPre();

public SharedPlugin __pl_readyup =
{
	name = "readyup",
	file = "readyup.smx",
#if defined REQUIRE_PLUGIN
	required = 1,
#else
	required = 0,
#endif
};

#if !defined REQUIRE_PLUGIN
public void __pl_readyup_SetNTVOptional()
{
	MarkNativeAsOptional("AddReadyFooterLine");
	MarkNativeAsOptional("AddStringToReadyFooter");
	MarkNativeAsOptional("EditFooterStringAtIndex");
	MarkNativeAsOptional("FindIndexOfFooterString");
	MarkNativeAsOptional("GetFooterStringAtIndex");
	MarkNativeAsOptional("IsInReady");
	MarkNativeAsOptional("IsReady");
	MarkNativeAsOptional("ToggleReadyPanel");
}
#endif
