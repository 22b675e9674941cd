// `probe_try SLOT` calls each native on that slot, and prints what it returned or that it failed.
#include <sourcemod>
#include <sdktools>
#pragma newdecls required

#define NATIVES 35

public void OnPluginStart()
{
	RegConsoleCmd("probe_try", TryAll);
	RegConsoleCmd("probe_names", PrintNames);
}

Action PrintNames(int client, int count)
{
	static const char libraries[][] = { "sdktools", "SDKTools", "topmenus", "regex", "dbi.sqlite" };
	for (int i = 0; i < sizeof(libraries); i++) PrintToConsole(client, "%s %d", libraries[i], LibraryExists(libraries[i]));
	static const char natives[][] = { "SetClientListeningFlags", "GetURandomInt", "Absent" };
	for (int i = 0; i < sizeof(natives); i++)
		PrintToConsole(client, "%s %d", natives[i], GetFeatureStatus(FeatureType_Native, natives[i]));
	return Plugin_Handled;
}

Action TryAll(int client, int count)
{
	int slot = GetCmdArgInt(1);
	for (int which = 0; which < NATIVES; which++)
	{
		int result;
		Call_StartFunction(null, Try);
		Call_PushCell(which);
		Call_PushCell(slot);
		if (Call_Finish(result) == SP_ERROR_NONE) PrintToConsole(client, "%d: %d", which, result);
		else PrintToConsole(client, "%d: fails", which);
	}
	return Plugin_Handled;
}

any Try(int which, int slot)
{
	char text[64];
	switch (which)
	{
		case 0: return GetClientName(slot, text, sizeof(text));
		case 1: return GetClientIP(slot, text, sizeof(text));
		case 2: return GetClientAuthId(slot, AuthId_Steam2, text, sizeof(text));
		case 3: return GetClientAuthId(slot, AuthId_SteamID64, text, sizeof(text));
		case 4: return GetClientInfo(slot, "name", text, sizeof(text));
		case 5: return GetSteamAccountID(slot);
		case 6: return GetClientOfUserId(GetClientUserId(slot));
		case 7: return GetClientFromSerial(GetClientSerial(slot));
		case 8: return GetUserAdmin(slot);
		case 9: return IsFakeClient(slot);
		case 10: return IsClientInGame(slot);
		case 11: return IsClientAuthorized(slot);
		case 12: return IsClientInKickQueue(slot);
		case 13: return CanUserTarget(slot, 1);
		case 14: return CheckCommandAccess(slot, "probe", ADMFLAG_BAN);
		case 15: return GetClientLanguage(slot);
		case 16: return GetClientTeam(slot);
		case 17: return IsPlayerAlive(slot);
		case 18: PrintToChat(slot, "chat");
		case 19: PrintHintText(slot, "hint");
		case 20: PrintCenterText(slot, "centre");
		case 21: PrintToConsole(slot, "console");
		case 22: ReplyToCommand(slot, "reply");
		case 23: return RunAdminCacheChecks(slot);
		case 24: NotifyPostAdminCheck(slot);
		case 25: return FormatActivitySource(slot, 1, text, sizeof(text));
		case 26: return GetClientListeningFlags(slot);
		case 27: return SetListenOverride(slot, 1, Listen_Default);
		case 28: return GetClientMenu(slot);
		case 29: return FindConVar("sv_cheats").ReplicateToClient(slot, "0");
		case 30: return GetEdictClassname(slot, text, sizeof(text));
		case 31: return GetEntProp(slot, Prop_Send, "m_iTeamNum");
		case 32: return FormatEx(text, sizeof(text), "%N", slot);
		case 33: return FormatEx(text, sizeof(text), "%L", slot) > 0;
		case 34: return BanClient(slot, 1, BANFLAG_AUTHID | BANFLAG_NOKICK, "", "");
	}
	return 0;
}
