// Written by Typepawn from the source of sbpp_main. Change that, not this file.

#if defined _sourcebanspp_included
	#endinput
#endif
#define _sourcebanspp_included

/**
 * Bans and removes a player, whatever their immunity. `iAdmin` is 0 for the console. `iTime` is in minutes, and 0 is
 * permanent. It does nothing unless the target is in game with a Steam ID. It is an error if the admin lacks flag d.
 */
native void SBPP_BanPlayer(int iAdmin, int iTarget, int iTime, const char[] sReason);

/** The old name of SBPP_BanPlayer. */
native void SBBanPlayer(int iAdmin, int iTarget, int iTime, const char[] sReason);

/**
 * Bans a Steam ID, in any spelling, unless it is banned already, and removes the player if they are here.
 * SBPP_OnBanPlayer fires with target -1 once the ban is stored. It is an error if the ID is not one.
 */
native void SBPP_BanPlayerBySteamId(int iAdmin, const char[] steamId, const char[] name, int iTime, const char[] sReason);

/** Files a report for the admins and the web panel. It is an error unless both clients are connected. */
native void SBPP_ReportPlayer(int iReporter, int iTarget, const char[] sReason);

/** For the other SourceBans plugins only: what the join check found. Returns its whole length. */
native int SBPP_LinkStanding(int client, char[] standing, int _maxlength);

/** For the other SourceBans plugins only: checks a player again, ahead of the next round. */
native void SBPP_LinkCheck(int client);

/** For the other SourceBans plugins only: saves writes in the outbox. Returns their ticket, or 0. */
native int SBPP_LinkSave(const char[] writes);

/** For the other SourceBans plugins only: reports someone who may have left. Returns the ticket, or 0. */
native int SBPP_LinkReport(int reporter, const char[] id, const char[] name, const char[] ip, const char[] reason);

/** For the other SourceBans plugins only: asks an admin for a ban's length and reason. */
native void SBPP_LinkBanMenu(int admin, const char[] id, const char[] name, const char[] ip, int report);

/** For the other SourceBans plugins only: the tables' prefix. */
native void SBPP_LinkPrefix(char[] prefix, int _maxlength);

/** For the other SourceBans plugins only: whether the configs name a database that the owner has yet to confirm. */
native bool SBPP_LinkStoreMoved();

/** For the other SourceBans plugins only: this server's id, or 0. */
native int SBPP_LinkServerId();

/** For the other SourceBans plugins only: the database's clock. */
native int SBPP_LinkTime();

/** For the other SourceBans plugins only: whether the admins have come from the database, so the backup is not needed. */
native bool SBPP_LinkHasAdmins();

/** For the other SourceBans plugins only: the time of the last unsent unban of a Steam ID or an address, or 0. */
native int SBPP_LinkUnbannedAt(const char[] who);

/**
 * Called when sm_ban, the menu or a native bans a player, while they are still connected. `iTime` is in minutes, and 0
 * is permanent. `iTarget` is -1 for someone who has left, and for SBPP_BanPlayerBySteamId.
 */
forward void SBPP_OnBanPlayer(int iAdmin, int iTarget, int iTime, const char[] sReason);

/** Called when the database has stored a report, if both players are still connected. */
forward void SBPP_OnReportPlayer(int iReporter, int iTarget, const char[] sReason);

/**
 * Called after the groups, and after the admins, have been loaded. A plugin that implements it must itself call
 * RunAdminCacheChecks and NotifyPostAdminCheck for the players. The result is ignored.
 */
forward bool SBPP_OnClientPreAdminCheck(AdminCachePart part);

/** Called for each player whose rights have been checked again after a load. */
forward void SBPP_OnClientPostAdminCheck(int client);

/** For the other SourceBans plugins only: a player's standing has changed. */
forward void SBPP_OnLinkStanding(int client);

/** For the other SourceBans plugins only: what became of a write. */
forward void SBPP_OnLinkOutcome(int ticket, const char[] outcome);

public SharedPlugin __pl_sourcebans__ =
{
	name = "sourcebans++",
	file = "sbpp_main.smx",
#if defined REQUIRE_PLUGIN
	required = 1,
#else
	required = 0,
#endif
};

#if !defined REQUIRE_PLUGIN
public void __pl_sourcebans___SetNTVOptional()
{
	MarkNativeAsOptional("SBPP_BanPlayer");
	MarkNativeAsOptional("SBBanPlayer");
	MarkNativeAsOptional("SBPP_BanPlayerBySteamId");
	MarkNativeAsOptional("SBPP_ReportPlayer");
	MarkNativeAsOptional("SBPP_LinkStanding");
	MarkNativeAsOptional("SBPP_LinkCheck");
	MarkNativeAsOptional("SBPP_LinkSave");
	MarkNativeAsOptional("SBPP_LinkReport");
	MarkNativeAsOptional("SBPP_LinkBanMenu");
	MarkNativeAsOptional("SBPP_LinkPrefix");
	MarkNativeAsOptional("SBPP_LinkStoreMoved");
	MarkNativeAsOptional("SBPP_LinkServerId");
	MarkNativeAsOptional("SBPP_LinkTime");
	MarkNativeAsOptional("SBPP_LinkHasAdmins");
	MarkNativeAsOptional("SBPP_LinkUnbannedAt");
}
#endif
