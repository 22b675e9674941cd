// The SourcePawn side: it implements partner.inc, and calls host.ts through the include generated for that.
#pragma semicolon 1
#pragma newdecls required

#include <sourcemod>
#undef REQUIRE_PLUGIN
#include <host>

GlobalForward g_OnOffer;
GlobalForward g_OnRoute;
int g_Tallies;

public APLRes AskPluginLoad2(Handle self, bool late, char[] error, int maxlength)
{
	CreateNative("Partner_Mix", Mix);
	CreateNative("Partner_Shout", Shout);
	CreateNative("Partner_Swap", Swap);
	CreateNative("Partner_Sum", Sum);
	CreateNative("Partner_Squares", Squares);
	CreateNative("Partner_Scale", Scale);
	CreateNative("Partner_Print", Print);
	CreateNative("Partner_Visit", Visit);
	CreateNative("Partner_HasVisitor", HasVisitor);
	CreateNative("Partner_Bounce", Bounce);
	CreateNative("Partner_Fail", Fail);
	CreateNative("Tally.Tally", NewTally);
	CreateNative("Tally.Add", AddToTally);
	CreateNative("Tally.Made", TalliesMade);
	CreateNative("Tally.Half.get", GetHalf);
	CreateNative("Tally.Half.set", SetHalf);
	RegPluginLibrary("partner");
	return APLRes_Success;
}

public void OnPluginStart()
{
	g_OnOffer = new GlobalForward("Partner_OnOffer", ET_Hook, Param_String, Param_CellByRef, Param_Float, Param_String, Param_Cell);
	g_OnRoute = new GlobalForward("Partner_OnRoute", ET_Ignore, Param_Cell, Param_Array, Param_Array);
	RegServerCmd("partner_calls", CallHost);
	RegServerCmd("partner_fires", FireForwards);
	RegServerCmd("partner_provokes", ProvokeHost);
}

any Mix(Handle plugin, int count)
{
	char unit[16];
	GetNativeString(5, unit, sizeof(unit));
	PrintToServer("partner: mood %d in %s", GetNativeCell(4), unit);
	int whole = GetNativeCell(1);
	float part = GetNativeCell(2);
	return GetNativeCell(3) ? -(whole + part) : whole + part;
}

int Shout(Handle plugin, int count)
{
	char text[64];
	GetNativeString(1, text, sizeof(text));
	StrCat(text, sizeof(text), "!");
	int written;
	SetNativeString(2, text, GetNativeCell(3), true, written);
	return written;
}

int Swap(Handle plugin, int count)
{
	int whole = GetNativeCellRef(1);
	float ratio = GetNativeCellRef(2);
	SetNativeCellRef(1, RoundToFloor(ratio));
	SetNativeCellRef(2, float(whole));
	SetNativeCellRef(3, !GetNativeCellRef(3));
	return 0;
}

int Sum(Handle plugin, int count)
{
	int values[8], total;
	GetNativeArray(1, values, GetNativeCell(2));
	for (int i = 0; i < sizeof(values); i++) total += values[i];
	return total;
}

int Squares(Handle plugin, int count)
{
	int values[8];
	for (int i = 0; i < sizeof(values); i++) values[i] = i * i;
	return SetNativeArray(1, values, GetNativeCell(2));
}

int Scale(Handle plugin, int count)
{
	float vector[3], offset[3];
	GetNativeArray(1, vector, 3);
	ScaleVector(vector, 2.0);
	if (IsNativeParamNullVector(3)) PrintToServer("partner: no offset");
	else GetNativeArray(3, offset, 3);
	AddVectors(vector, offset, vector);
	return SetNativeArray(2, vector, 3);
}

int Print(Handle plugin, int count)
{
	char text[128];
	FormatNativeString(0, 1, 2, sizeof(text), _, text);
	PrintToServer("partner: %s", text);
	return 0;
}

int Visit(Handle plugin, int count)
{
	float weight = 1.0;
	int total;
	for (int i = 0; i < 2; i++) {
		int result;
		Call_StartFunction(plugin, GetNativeFunction(1));
		Call_PushCell(i);
		Call_PushString(i == 0 ? "one" : "två");
		Call_PushFloatRef(weight);
		Call_PushCell(GetNativeCell(2));
		if (Call_Finish(result) != SP_ERROR_NONE) PrintToServer("partner: visit %d failed", i);
		total += result;
	}
	PrintToServer("partner: weight %.2f", weight);
	return total;
}

int HasVisitor(Handle plugin, int count)
{
	return GetNativeFunction(1) != INVALID_FUNCTION;
}

int Bounce(Handle plugin, int count)
{
	return Host_Bounce(GetNativeCell(1)) + 100;
}

int Fail(Handle plugin, int count)
{
	return ThrowNativeError(SP_ERROR_NATIVE, "partner says no");
}

any NewTally(Handle plugin, int count)
{
	g_Tallies++;
	ArrayList list = new ArrayList();
	list.Push(GetNativeCell(1));
	Handle theirs = CloneHandle(list, plugin);
	delete list;
	return theirs;
}

int AddToTally(Handle plugin, int count)
{
	ArrayList list = GetNativeCell(1);
	int amount = GetNativeCell(2);
	list.Set(0, list.Get(0) + amount);
	return list.Get(0);
}

int TalliesMade(Handle plugin, int count)
{
	return g_Tallies;
}

any GetHalf(Handle plugin, int count)
{
	int total = view_as<ArrayList>(GetNativeCell(1)).Get(0);
	return total / 2.0;
}

int SetHalf(Handle plugin, int count)
{
	float half = GetNativeCell(2);
	view_as<ArrayList>(GetNativeCell(1)).Set(0, RoundToFloor(half * 2.0));
	return 0;
}

Action CallHost(int count)
{
	PrintToServer("partner: area %.2f, %.2f", Host_Area(3, 1.5), Host_Area(3));
	char name[8];
	int length = Host_Greet("Zoë Müller", name, sizeof(name));
	PrintToServer("partner: %s of %d", name, length);
	int tries = 4;
	float odds = 0.5;
	Rank rank = Host_Promote(Rank_Low, tries, odds);
	PrintToServer("partner: rank %d of %d, %d tries, odds %.2f", rank, HOST_RANKS, tries, odds);
	return Plugin_Handled;
}

Action FireForwards(int count)
{
	int price = 10;
	char note[12] = "fresh";
	Action verdict;
	Call_StartForward(g_OnOffer);
	Call_PushString("crème");
	Call_PushCellRef(price);
	Call_PushFloat(0.25);
	Call_PushStringEx(note, sizeof(note), SM_PARAM_STRING_UTF8 | SM_PARAM_STRING_COPY, SM_PARAM_COPYBACK);
	Call_PushCell(sizeof(note));
	Call_Finish(verdict);
	PrintToServer("partner: verdict %d, price %d, note %s", verdict, price, note);

	int stops[] = { 4, 8, 15 };
	float origin[] = { 1.0, 2.5, -3.0 };
	Call_StartForward(g_OnRoute);
	Call_PushCell(sizeof(stops));
	Call_PushArray(stops, sizeof(stops));
	Call_PushArray(origin, sizeof(origin));
	Call_Finish();
	return Plugin_Handled;
}

Action ProvokeHost(int count)
{
	PrintToServer("partner: before");
	Host_Area(-1);
	PrintToServer("partner: not reached");
	return Plugin_Handled;
}

public Action Host_OnVote(const char[] topic, float share, int &votes)
{
	PrintToServer("partner: vote on %s, %.2f", topic, share);
	votes += Host_Bounce(0);
	return Plugin_Changed;
}
