// What the engine under SourceMod can do. A mock engine may have no slots, and may tell nobody of a cvar's change.
#include <probe>

bool g_Heard;

void Changed(ConVar cvar, const char[] before, const char[] after) { g_Heard = true; }

public void OnPluginStart()
{
	ConVar cvar = CreateConVar("probe_value", "0");
	cvar.AddChangeHook(Changed);
	cvar.IntValue = 1;
	Say("%d", MaxClients);
	Say("%d", g_Heard);
}
