#include <probe>

ConVar g_Value;

void Changed(ConVar cvar, const char[] before, const char[] after) {}

void Other(ConVar cvar, const char[] before, const char[] after) {}

Action Blocks(int args) { Say("blocks %d", args); return args == 2 ? Plugin_Stop : Plugin_Handled; }

Action Command(int client, int args)
{
	char word[16], rest[32];
	for (int i; i <= args + 1; i++) Say("%d %s", GetCmdArg(i, word, sizeof word), word);
	GetCmdArgString(rest, sizeof rest);
	TrimString(rest);
	ReplyToCommand(client, "> %d %s %d", client, rest, GetCmdReplySource());
	return Plugin_Handled;
}

void Fault(int which)
{
	switch (which)
	{
		case 0: CreateConVar("", "1");
		case 1: CreateConVar("probe_command", "1");
		case 2: RegServerCmd("probe_value", Blocks);
		case 3: RegConsoleCmd("SM", Command);
		case 4: g_Value.RemoveChangeHook(Other);
		case 5: CreateConVar("probe_unhooked", "1").RemoveChangeHook(Other);
		case 6: GetConVarInt(null);
		case 7: GetConVarInt(new ArrayList());
	}
}

public void OnPluginStart()
{
	g_Value = CreateConVar("probe_value", "5", "Help");
	Say("%d %d %d", CreateConVar("probe_value", "9") == g_Value, FindConVar("probe_value") == g_Value, FindConVar("absent"));
	g_Value.AddChangeHook(Changed);
	char values[][] = { "5", "7", "-3", "12abc", "", "text" }, text[32];
	for (int i; i < sizeof values; i++)
	{
		g_Value.SetString(values[i]);
		g_Value.GetString(text, sizeof text);
		Say("%s %d %.2f %d", text, g_Value.IntValue, g_Value.FloatValue, g_Value.BoolValue);
	}
	g_Value.IntValue = 42;
	g_Value.BoolValue = true;
	g_Value.RestoreDefault();
	int length = g_Value.GetDefault(text, sizeof text);
	Say("%d %s %x %d", length, text, g_Value.Flags, g_Value.Plugin == GetMyHandle());
	g_Value.GetDescription(text, sizeof text);
	Say("%s %x %d", text, GetCommandFlags("probe_value"), GetCommandFlags("absent"));

	float bound;
	g_Value.SetBounds(ConVarBound_Upper, true, 9.0);
	bool hasBound = g_Value.GetBounds(ConVarBound_Upper, bound);
	Say("%d %.1f %d", hasBound, bound, g_Value.GetBounds(ConVarBound_Lower, bound));

	RegServerCmd("probe_command", Blocks);
	RegAdminCmd("probe_command", Command, ADMFLAG_ROOT, "Described");
	ServerCommand("probe_command one");
	ServerCommand("probe_command stopped here");
	Say("queued");
	ServerExecute();
	CommandIterator commands = new CommandIterator();
	while (commands.Next())
	{
		commands.GetName(text, sizeof text);
		Say("%s %b %d", text, commands.AdminFlags, commands.Plugin == GetMyHandle());
	}
	delete commands;
	Faults(Fault, 8);
}
