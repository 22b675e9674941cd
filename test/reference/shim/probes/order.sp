// Notes each forward and hook as it runs. `probe_notes` prints the notes to a player, and forgets them.
#include <sourcemod>
#pragma newdecls required

ArrayList notes;
ConVar answer;

void Note(const char[] format, any ...)
{
	char line[200];
	VFormat(line, sizeof(line), format, 2);
	notes.PushString(line);
}

void NoteClient(const char[] step, int client)
{
	if (!IsClientConnected(client)) Note("%s %d: gone", step, client);
	else Note("%s %d: authorized %d, in game %d, account %d, of %d/%d", step, client, IsClientAuthorized(client),
		IsClientInGame(client), GetSteamAccountID(client), GetClientCount(true), GetClientCount(false));
}

public void OnPluginStart()
{
	notes = new ArrayList(ByteCountToCells(200));
	answer = CreateConVar("probe_answer", "0");
	AddCommandListener(Listen, "say");
	AddCommandListener(Listen, "probe_long");
	RegConsoleCmd("say", Hear);
	RegConsoleCmd("probe_long", Hear);
	RegConsoleCmd("probe_notes", PrintNotes);
	RegConsoleCmd("probe_chat", Chat);
	RegConsoleCmd("probe_kick", Kick);
	RegConsoleCmd("probe_menu", ShowMenu);
	HookEvent("player_disconnect", OnEvent);
}

Action PrintNotes(int client, int count)
{
	char line[200];
	for (int i = 0; i < notes.Length; i++)
	{
		notes.GetString(i, line, sizeof(line));
		PrintToConsole(client, "%s", line);
	}
	notes.Clear();
	return Plugin_Handled;
}

public bool OnClientConnect(int client, char[] reason, int size)
{
	Note("connect %N", client);
	strcopy(reason, size, "Refused");
	char name[MAX_NAME_LENGTH];
	GetClientName(client, name, sizeof(name));
	return !StrEqual(name, "Eve");
}

public void OnClientConnected(int client) { NoteClient("connected", client); }
public void OnClientAuthorized(int client, const char[] id) { NoteClient(id, client); }
public void OnClientPutInServer(int client) { NoteClient("put in server", client); }
public void OnClientPostAdminFilter(int client) { NoteClient("filter", client); }
public void OnClientPostAdminCheck(int client) { NoteClient("checked", client); }
public void OnClientDisconnect(int client) { NoteClient("disconnect", client); }
public void OnClientDisconnect_Post(int client) { NoteClient("disconnected", client); }
public void OnMapEnd() { Note("map end"); }
public void OnMapInit(const char[] map) { Note("map init"); }
public void OnMapStart() { Note("map start"); }
public void OnAutoConfigsBuffered() { Note("configs buffered"); }
public void OnConfigsExecuted() { Note("configs executed"); }
public void OnRebuildAdminCache(AdminCachePart part) { Note("rebuild %d", part); }
public void OnLibraryAdded(const char[] name) { if (StrEqual(name, "sums")) Note("added: exists %d", LibraryExists(name)); }
public void OnLibraryRemoved(const char[] name) { Note("removed %s: exists %d", name, LibraryExists(name)); }
public void OnClientSayCommand_Post(int client, const char[] command, const char[] text) { Note("said"); }
public void Probe_Note(const char[] text) { Note("%s", text); }

void OnEvent(Event event, const char[] name, bool dontBroadcast)
{
	Note("%s %d", name, GetClientOfUserId(event.GetInt("userid")));
}

public Action OnClientSayCommand(int client, const char[] command, const char[] text)
{
	Note("saying: trigger %d", IsChatTrigger());
	return view_as<Action>(answer.IntValue);
}

Action Listen(int client, const char[] command, int count)
{
	Note("listener of %s: trigger %d", command, IsChatTrigger());
	return view_as<Action>(answer.IntValue);
}

Action Hear(int client, int count)
{
	char text[512];
	Note("hook: %d bytes, replies to %d", GetCmdArgString(text, sizeof(text)), GetCmdReplySource());
	GetCmdArg(0, text, sizeof(text));
	return StrEqual(text, "say") ? view_as<Action>(answer.IntValue) : Plugin_Handled;
}

Action Chat(int client, int count)
{
	char text[300];
	for (int i = GetCmdArgInt(1) - 1; i >= 0; i--) text[i] = 'a';
	PrintToChat(client, "%s", text);
	return Plugin_Handled;
}

Action Kick(int client, int count)
{
	KickClient(client, "First");
	KickClient(client, "Second");
	FakeClientCommandEx(client, "probe_long");
	RequestFrame(OnFrame, client);
	return Plugin_Handled;
}

void OnFrame(int client)
{
	Note("frame: in the kick queue %d", IsClientConnected(client) && IsClientInKickQueue(client));
}

Action ShowMenu(int client, int count)
{
	Menu menu = new Menu(OnMenu);
	menu.AddItem("", "Item");
	menu.Display(client, MENU_TIME_FOREVER);
	return Plugin_Handled;
}

int OnMenu(Menu menu, MenuAction action, int first, int second)
{
	Note("menu %d: %d %d", action, first, second);
	if (action == MenuAction_End) delete menu;
	return 0;
}
