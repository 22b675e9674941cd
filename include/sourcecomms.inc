// Written by Typepawn from the source of sbpp_comms. Change that, not this file.

#if defined _sourcecomms_included
	#endinput
#endif
#define _sourcecomms_included

#define TYPE_MUTE 1

#define TYPE_GAG 2

#define TYPE_SILENCE 3

#define TYPE_UNMUTE 4

#define TYPE_UNGAG 5

#define TYPE_UNSILENCE 6

#define TYPE_TEMP_UNMUTE 14

#define TYPE_TEMP_UNGAG 15

#define TYPE_TEMP_UNSILENCE 16

/** A player's longest block: none, for the session, timed or permanent. */
enum bType
{
	bNot = 0,
	bSess = 1,
	bTime = 2,
	bPerm = 3,
};

/**
 * Mutes or unmutes a player in the console's name, and returns whether that changed anything.
 * The length is in minutes, or negative for the session. An unmute leaves any row as it is.
 * It is an error if the client is not in game, if the length is 0, or to unmute with `saveToDB`.
 */
native bool SourceComms_SetClientMute(int client, bool muteState, int muteLength = -1, bool saveToDB = false, const char[] reason = "Muted through natives");

/** As SourceComms_SetClientMute, for chat. */
native bool SourceComms_SetClientGag(int client, bool gagState, int gagLength = -1, bool saveToDB = false, const char[] reason = "Gagged through natives");

/** The kind of the player's longest mute. It is an error if the client is not in game. */
native bType SourceComms_GetClientMuteType(int client);

/** The kind of the player's longest gag. It is an error if the client is not in game. */
native bType SourceComms_GetClientGagType(int client);

/**
 * Called when the database has answered for a new block. Not called for one that is never stored, that comes from
 * the panel or another server, or that is left waiting in the outbox.
 * `target` is -1 if the player has left, `time` is in minutes, and `type` is TYPE_MUTE, TYPE_GAG or TYPE_SILENCE.
 */
forward void SourceComms_OnBlockAdded(int client, int target, int time, int type, char[] reason);

/**
 * Called when an admin lifts a block. `type` is TYPE_UNMUTE, TYPE_UNGAG or TYPE_UNSILENCE, or the TYPE_TEMP_ one
 * if no row changes.
 */
forward void SourceComms_OnBlockRemoved(int client, int target, int type, char[] reason);

public SharedPlugin __pl_sourcecomms__ =
{
	name = "sourcecomms++",
	file = "sbpp_comms.smx",
#if defined REQUIRE_PLUGIN
	required = 1,
#else
	required = 0,
#endif
};

#if !defined REQUIRE_PLUGIN
public void __pl_sourcecomms___SetNTVOptional()
{
	MarkNativeAsOptional("SourceComms_SetClientMute");
	MarkNativeAsOptional("SourceComms_SetClientGag");
	MarkNativeAsOptional("SourceComms_GetClientMuteType");
	MarkNativeAsOptional("SourceComms_GetClientGagType");
}
#endif
