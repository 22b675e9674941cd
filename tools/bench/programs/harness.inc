#include <sourcemod>

#pragma semicolon 1
#pragma newdecls required

public void OnPluginStart()
{
	RegServerCmd("bench", Command_Bench);
}

Action Command_Bench(int args)
{
	PrintToServer("%d", Work(GetCmdArgInt(1)));
	return Plugin_Handled;
}
