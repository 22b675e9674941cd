#include <sourcemod>
#include <sourcebanspp>
#include <sourcebanschecker>

public void OnPluginStart()
{
	RegServerCmd("use_natives", UseNatives);
	RegServerCmd("use_old_name", UseOldName);
}

Action UseNatives(int args)
{
	PrintToServer("record %d %d", SBPP_CheckerGetClientsBans(2), SBPP_CheckerGetClientsComms(2));
	SBPP_BanPlayer(0, 3, 7, "first");
	SBPP_ReportPlayer(1, 2, "rude");
	return Plugin_Handled;
}

Action UseOldName(int args)
{
	SBBanPlayer(0, 2, 0, "second");
	return Plugin_Handled;
}

public void SBPP_OnBanPlayer(int admin, int target, int minutes, const char[] reason)
{
	PrintToServer("banned %d %d %d %s", admin, target, minutes, reason);
}

public void SBPP_OnReportPlayer(int reporter, int target, const char[] reason)
{
	PrintToServer("reported %d %d %s", reporter, target, reason);
}
