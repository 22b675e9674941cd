// Written by Typepawn from the source of sbpp_checker. Change that, not this file.

#if defined _sourcebanschecker_included
	#endinput
#endif
#define _sourcebanschecker_included

/**
 * How many bans named the player's Steam ID or address when they joined, expired and lifted ones included.
 * It is 0 until the database has answered.
 */
native int SBPP_CheckerGetClientsBans(int iClient);

/** The same for mutes and gags together. A silence counts as two. */
native int SBPP_CheckerGetClientsComms(int iClient);

/** The same for mutes. */
native int SBPP_CheckerGetClientsMutes(int iClient);

/** The same for gags. */
native int SBPP_CheckerGetClientsGags(int iClient);

/** Whether the database has answered for this player, so that a count of 0 means none. */
native bool SBPP_CheckerIsClientChecked(int iClient);

/** Called once for each player on each map, when their counts are in. They may still be loading. */
forward void SBPP_CheckerClientBanCheckPost(int client);

public SharedPlugin __pl_sourcechecker__ =
{
	name = "sourcechecker++",
	file = "sbpp_checker.smx",
#if defined REQUIRE_PLUGIN
	required = 1,
#else
	required = 0,
#endif
};

#if !defined REQUIRE_PLUGIN
public void __pl_sourcechecker___SetNTVOptional()
{
	MarkNativeAsOptional("SBPP_CheckerGetClientsBans");
	MarkNativeAsOptional("SBPP_CheckerGetClientsComms");
	MarkNativeAsOptional("SBPP_CheckerGetClientsMutes");
	MarkNativeAsOptional("SBPP_CheckerGetClientsGags");
	MarkNativeAsOptional("SBPP_CheckerIsClientChecked");
}
#endif
