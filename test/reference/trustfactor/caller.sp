// Uses every part of trustfactor.inc, as other people's plugins do, and prints what it learns.
#include <sourcemod>
#include <trustfactor>

TrustCondition condition;

public void OnPluginStart()
{
	condition.Parse("t+dv1");
	RegServerCmd("condition", OnCondition);
	RegServerCmd("donor_group", OnDonorGroup);
}

Action OnCondition(int args)
{
	char text[32], again[32], passing[64];
	GetCmdArg(1, text, sizeof text);
	TrustCondition other;
	int read = other.Parse(text);
	other.ToString(again, sizeof again);
	for (int client = 1; client <= MaxClients; client++)
		if (IsClientTrustFactorLoaded(client) && other.Test(client)) Format(passing, sizeof passing, "%s %N", passing, client);
	TrustFactors letters;
	int count = ReadTrustFactorChars(text, letters);
	PrintToServer("read %d %x %x %d, letters %d %x | %s |%s", read, other.required, other.optional, other.optionalCount, count, letters, again, passing);
	other.Always();
	return Plugin_Handled;
}

Action OnDonorGroup(int args)
{
	AdminId admin = CreateAdmin();
	admin.InheritGroup(CreateAdmGroup("Friends"));
	SetUserAdmin(GetCmdArgInt(1), admin, true);
	return Plugin_Handled;
}

void Report(const char[] what, int client, TrustFactors factors)
{
	char letters[16];
	WriteTrustFactorChars(factors, letters, sizeof letters);
	PrintToServer("%s %N: [%s] level %d, %d minutes, %d bans, passes %d", what, client, letters, GetClientTrustLevel(client),
		GetClientTrustFactorValue(client, TrustPlaytime), GetClientTrustFactorValue(client, TrustSBPPGameBan), condition.Test(client));
}

public void OnClientTrustFactorLoaded(int client, TrustFactors factors)
{
	Report("loaded", client, factors);
}

public void OnClientTrustFactorChanged(int client, TrustFactors before, TrustFactors after)
{
	Report("changed", client, after);
}
