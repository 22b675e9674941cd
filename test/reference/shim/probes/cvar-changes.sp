#include <probe>

ConVar g_Value;

void Changed(ConVar cvar, const char[] before, const char[] after)
{
	Say("changed %d %s -> %s", cvar == g_Value, before, after);
	if (StrEqual(after, "again")) cvar.SetString("nested");
}

void Once(ConVar cvar, const char[] before, const char[] after)
{
	Say("once %s -> %s", before, after);
	cvar.RemoveChangeHook(Once);
}

void Throws(ConVar cvar, const char[] before, const char[] after) { ThrowError("hook saw %s", after); }

public void OnPluginStart()
{
	g_Value = CreateConVar("probe_value", "5", "Help", FCVAR_DONTRECORD);
	Say("%x %x", g_Value.Flags, GetCommandFlags("probe_value"));
	g_Value.AddChangeHook(Once);
	g_Value.AddChangeHook(Throws);
	g_Value.AddChangeHook(Changed);
	char values[][] = { "5", "7", "-3", "12abc", "", "text", "again" }, text[32];
	for (int i; i < sizeof values; i++)
	{
		g_Value.SetString(values[i]);
		g_Value.GetString(text, sizeof text);
		Say("now %s", text);
	}
	g_Value.IntValue = 42;
	g_Value.FloatValue = 0.5;
	g_Value.BoolValue = true;
	g_Value.RestoreDefault();
	g_Value.RemoveChangeHook(Changed);
	g_Value.IntValue = 1;
}
