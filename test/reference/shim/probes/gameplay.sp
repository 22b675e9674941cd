// Each command tries one subject, and prints what it finds to the console of whoever typed it.
#include <sourcemod>
#include <sdktools>
#include <sdkhooks>
#include <clientprefs>
#pragma newdecls required

int g_reader, g_first, g_second;
Cookie g_cookie;
Handle g_call;

void Note(const char[] format, any ...)
{
	char text[512];
	VFormat(text, sizeof text, format, 2);
	PrintToConsole(g_reader, "%s", text);
}

public void OnPluginStart()
{
	g_cookie = new Cookie("probe", "A probe", CookieAccess_Protected);
	g_cookie.SetPrefabMenu(CookieMenu_OnOff, "Probe", Label);
	RegConsoleCmd("probe", Run);
	HookUserMessage(GetUserMessageId("HudMsg"), HudSeen, true);
}

Action Run(int client, int count)
{
	char subject[32];
	GetCmdArg(1, subject, sizeof subject);
	g_reader = client;
	g_first = GetCmdArgInt(2);
	g_second = GetCmdArgInt(3);
	Call_StartFunction(null, GetFunctionByName(null, subject));
	Call_Finish();
	return Plugin_Handled;
}

// Cookies

void Label(int client, CookieMenuAction action, any info, char[] label, int size)
{
	if (action == CookieMenuAction_DisplayOption) Format(label, size, "%s of %d", label, size);
}

public void OnClientCookiesCached(int client)
{
	if (g_reader) Note("cached %d", client);
}

public void ReadCookie()
{
	char value[128];
	g_cookie.Get(g_first, value, sizeof value);
	Note("cached %d, %d bytes, %.8s, timed %d", AreClientCookiesCached(g_first), strlen(value), value, g_cookie.GetClientTime(g_first) > 0);
}

public void WriteCookie()
{
	char value[128];
	for (int i; i < g_second; i++) value[i] = 'a';
	g_cookie.Set(g_first, value);
}

public void WriteAbsent() { g_cookie.SetByAuthId("STEAM_1:0:77", "absent"); }
public void Settings() { ShowCookieMenu(g_reader); }

public void ListCookies()
{
	delete new Cookie("a_name_of_more_than_thirty_bytes", "", CookieAccess_Private);
	Note("long name found %d", Cookie.Find("a_name_of_more_than_thirty_bytes") != null);
	Handle iterator = GetCookieIterator();
	char name[64], description[64];
	CookieAccess access;
	while (ReadCookieIterator(iterator, name, sizeof name, access, description, sizeof description)) Note("%s %d %s", name, access, description);
	delete iterator;
	delete new Cookie("", "", CookieAccess_Public);
}

// HUD text

char g_hud[512];

Action HudSeen(UserMsg id, BfRead message, const int[] clients, int count, bool reliable, bool init)
{
	FormatEx(g_hud, sizeof g_hud, "%d bytes, reliable %d:", message.BytesLeft, reliable);
	for (int i; i < 40 && message.BytesLeft > 0; i++) Format(g_hud, sizeof g_hud, "%s %x", g_hud, message.ReadByte());
	return Plugin_Handled;
}

Handle g_sync;

public void StyleHud() { SetHudTextParams(0.25, -1.0, 2.0, 1, 2, 3, 260, 2, 3.0, 4.0, 5.0); g_sync = CreateHudSynchronizer(); }
public void ShowHud() { Note("channel %d", ShowHudText(g_first, g_second, "%300s", "x")); Note(g_hud); }
public void SyncHud() { Note("shown %d", ShowSyncHudText(g_reader, g_sync, "sync")); Note(g_hud); }
public void ClearHud() { ClearSyncHud(g_reader, g_sync); Note(g_hud); g_hud = ""; }

// SDKHooks. The two verdicts are the command's arguments.

Action First(int victim, int &attacker, int &inflictor, float &damage, int &type)
{
	Note("first %d %d %d %.1f %d", victim, attacker, inflictor, damage, type);
	damage *= 2.0;
	if (g_first == 9) attacker = 999;
	return view_as<Action>(g_first == 9 ? 1 : g_first);
}

Action Second(int victim, int &attacker, int &inflictor, float &damage, int &type)
{
	Note("second %.1f", damage);
	type = DMG_BURN;
	return view_as<Action>(g_second);
}

void After(int victim, int attacker, int inflictor, float damage, int type) { Note("after %d %.1f %d", attacker, damage, type); }

public void HookDamage()
{
	SDKHook(g_reader, SDKHook_OnTakeDamage, First);
	SDKHook(g_reader, SDKHook_OnTakeDamage, Second);
	SDKHook(g_reader, SDKHook_OnTakeDamagePost, After);
}

public void Hurt() { SDKHooks_TakeDamage(g_reader, 0, g_reader, 1.0, DMG_CLUB, .bypassHooks = false); }
public void HurtBy() { SDKHooks_TakeDamage(g_reader, g_first, g_second, 1.0); }
public void HookThink() { SDKHook(g_first, SDKHook_PreThink, Thinking); SDKUnhook(g_first, SDKHook_PreThink, Thinking); }
public void Drop() { SDKHooks_DropWeapon(g_first, g_second); }
void Thinking(int client) {}

// Gamedata, SDKCall and offsets

public void ReadGamedata()
{
	GameData data = new GameData("probe");
	static const char names[][] = { "Plain", "Hex", "Twice", "OtherGame", "OnlyWindows", "plain" };
	for (int i; i < sizeof names; i++) Note("%s %d", names[i], data.GetOffset(names[i]));
	char value[32];
	Note("key %d %s", data.GetKeyValue("Key", value, sizeof value), value);
	Note("missing %d %d", data.GetMemSig("Missing"), data.GetAddress("Missing"));
	StartPrepSDKCall(SDKCall_Player);
	Note("found %d, call %d", PrepSDKCall_SetFromConf(data, SDKConf_Signature, "Missing"), EndPrepSDKCall());
	StartPrepSDKCall(SDKCall_Player);
	PrepSDKCall_SetFromConf(data, SDKConf_Virtual, "Plain");
	PrepSDKCall_AddParameter(SDKType_CBaseEntity, SDKPass_Pointer);
	PrepSDKCall_AddParameter(SDKType_Vector, SDKPass_ByRef, VDECODE_FLAG_ALLOWNULL);
	g_call = EndPrepSDKCall();
	delete data;
}

public void CallWith() { SDKCall(g_call, g_first, g_second, NULL_VECTOR); }
public void CallShort() { SDKCall(g_call, g_reader); }
public void Load() { LoadFromAddress(view_as<Address>(g_first), NumberType_Int8); }

public void Bytes()
{
	int offset = FindDataMapInfo(g_reader, "m_iHealth");
	SetEntData(g_reader, offset, 0x1234ff80);
	SetEntData(g_reader, offset + 2, 1, 1);
	Note("%d %d %x", GetEntData(g_reader, offset, 1), GetEntData(g_reader, offset, 2), GetEntProp(g_reader, Prop_Data, "m_iHealth"));
	GetEntData(g_reader, offset, 3);
}
