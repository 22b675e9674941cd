// Written by Typepawn from the source of trustfactor. Change that, not this file.

#if defined _trustfactor_included
	#endinput
#endif
#define _trustfactor_included

/** What speaks for a player. A flag that the server does not check, or could not check, is not set. */
enum TrustFactors
{
	UNTRUSTED = 0,
	/** t: enough minutes on the servers. */
	TrustPlaytime = 1,
	/** f: owns the paid version of a free game. */
	TrustPremium = 2,
	/** d: has a donor's admin flag or group. */
	TrustDonorFlag = 4,
	/** p: the Steam profile is public. */
	TrustCProfilePublic = 8,
	/** s: the Steam profile has been set up. */
	TrustCProfileSetup = 16,
	/** l: a high enough Steam level. */
	TrustCProfileLevel = 32,
	/** g: enough hours in this game. */
	TrustCProfileGametime = 64,
	/** o: the account is at least 30 days old. */
	TrustCProfileAge = 128,
	/** b: a high enough community badge. */
	TrustCProfilePoCBadge = 256,
	/** v: Steam knows of no VAC ban. */
	TrustNoVACBans = 512,
	/** e: Steam knows of no trade ban or probation. */
	TrustNotEconomyBanned = 1024,
	/** a: few enough bans in SourceBans. */
	TrustSBPPGameBan = 2048,
	/** c: few enough mutes and gags in SourceBans. */
	TrustSBPPCommBan = 4096,
};

/** Whether a player has been rated. It is false for a bot, an empty slot and an invalid index. */
native bool IsClientTrustFactorLoaded(int client);

/** A player's flags. An error unless IsClientTrustFactorLoaded. */
native TrustFactors GetClientTrustFactors(int client);

/** How many flags a player has, from 0 to 13. An error unless IsClientTrustFactorLoaded. */
native int GetClientTrustLevel(int client);

/**
 * What one flag was judged by: minutes, hours, a level, a count, or 1 for yes. For v and e, 1 means banned.
 * It is 0 if nothing is known. An error unless IsClientTrustFactorLoaded, and for anything but one flag.
 */
native int GetClientTrustFactorValue(int client, TrustFactors factor);

/** Reads flags' letters up to the first other byte, and returns how many it read. It knows no `*`. */
native int ReadTrustFactorChars(const char[] flagstring, TrustFactors &condition);

/** Writes the flags' letters, and returns how many it wrote. */
native int WriteTrustFactorChars(TrustFactors factors, char[] flagstring, int maxLength);

/** What TrustCondition.Parse calls. It fills in the required flags, the optional ones and their count. */
native int ParseTrustConditionStringRaw(const char[] conditionString, any condition[3]);

/** What TrustCondition.ToString calls. */
native int ComposeTrustConditionStringRaw(any condition[3], char[] conditionString, int maxLength);

/**
 * Called when a player has been rated: after the admin check on each map, and after sm_reload_playertrust.
 * Bots are never rated.
 */
forward void OnClientTrustFactorLoaded(int client, TrustFactors factors);

/** Called when a rated player's flags change: by play time, admin rights, a setting or an answer that came late. */
forward void OnClientTrustFactorChanged(int client, TrustFactors oldFactors, TrustFactors newFactors);

/** What a player needs in order to do something. Let the owner write it in a cvar, parse that, and test players. */
enum struct TrustCondition
{
	TrustFactors required;
	TrustFactors optional;
	/** How many of the optional flags are needed. Below 0, all of them. */
	int optionalCount;

	/** An error unless IsClientTrustFactorLoaded. */
	bool Test(int client)
	{
		int lacking = ~view_as<int>(GetClientTrustFactors(client));
		if (lacking & view_as<int>(this.required)) return false;
		int choices = view_as<int>(this.optional) & ~view_as<int>(this.required);
		if (!(lacking & choices)) return true;
		int held = 0;
		for (int rest = choices & ~lacking; rest != 0; rest &= rest - 1) held++;
		return this.optionalCount >= 0 && held >= this.optionalCount;
	}

	/** Makes everyone pass. */
	void Always()
	{
		this.required = this.optional = UNTRUSTED;
		this.optionalCount = 0;
	}

	/**
	 * Reads a text such as "tp", "pso2" or "t+gl1", and returns how many bytes made sense.
	 * A mistyped one is logged, and nobody passes it.
	 */
	int Parse(const char[] string)
	{
		any parts[3];
		int length = ParseTrustConditionStringRaw(string, parts);
		this.required = parts[0];
		this.optional = parts[1];
		this.optionalCount = parts[2];
		return length;
	}

	/** Writes a text that Parse reads, and returns its length. */
	int ToString(char[] buffer, int maxlength)
	{
		any parts[3];
		parts[0] = this.required;
		parts[1] = this.optional;
		parts[2] = this.optionalCount;
		return ComposeTrustConditionStringRaw(parts, buffer, maxlength);
	}
}

public SharedPlugin __pl_trustfactor =
{
	name = "trustfactor",
	file = "trustfactor.smx",
#if defined REQUIRE_PLUGIN
	required = 1,
#else
	required = 0,
#endif
};

#if !defined REQUIRE_PLUGIN
public void __pl_trustfactor_SetNTVOptional()
{
	MarkNativeAsOptional("IsClientTrustFactorLoaded");
	MarkNativeAsOptional("GetClientTrustFactors");
	MarkNativeAsOptional("GetClientTrustLevel");
	MarkNativeAsOptional("GetClientTrustFactorValue");
	MarkNativeAsOptional("ReadTrustFactorChars");
	MarkNativeAsOptional("WriteTrustFactorChars");
	MarkNativeAsOptional("ParseTrustConditionStringRaw");
	MarkNativeAsOptional("ComposeTrustConditionStringRaw");
}
#endif
