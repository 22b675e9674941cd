// Written by Typepawn from the source of pause. Change that, not this file.

#if defined _pause_included
	#endinput
#endif
#define _pause_included

/** Whether this plugin has the game paused. False while a pause is only announced, true through the final countdown. */
native bool IsInPause();

/** Called once the game has stopped, which is after any delay or pick-up. */
forward void OnPause();

/** Called once the game runs again. Not called when the end of a round or map drops a pause. */
forward void OnUnpause();

public SharedPlugin __pl_pause =
{
	name = "pause",
	file = "pause.smx",
#if defined REQUIRE_PLUGIN
	required = 1,
#else
	required = 0,
#endif
};

#if !defined REQUIRE_PLUGIN
public void __pl_pause_SetNTVOptional()
{
	MarkNativeAsOptional("IsInPause");
}
#endif
