#include <probe>

Handle g_Victim, g_Data;
int g_Repeats;

void Once(Handle timer, int id) { Say("once %d", id); }
void Frame(int id) { Say("frame %d", id); if (id == 1) RequestFrame(Frame, 2); }
void Killer(Handle timer) { Say("killer"); delete g_Victim; RequestFrame(Frame, 3); }
void ClosesItself(Handle timer) { Say("closes itself"); CloseHandle(timer); }
void Packed(Handle timer, DataPack pack) { pack.Reset(); Say("packed %d", pack.ReadCell()); }

Action Repeats(Handle timer, int limit)
{
	Say("repeat %d", ++g_Repeats);
	if (g_Repeats == 2) ThrowError("a repeating timer outlives an error");
	return g_Repeats < limit ? Plugin_Continue : Plugin_Stop;
}

Action KillsItself(Handle timer) { Say("kills itself"); KillTimer(timer); return Plugin_Continue; }

void Fault(int which)
{
	switch (which)
	{
		case 0: CloseHandle(g_Data);
		case 1: KillTimer(null);
		case 2: CreateTimer(1.0, INVALID_FUNCTION);
		case 3: KillTimer(CreateTimer(1.0, Once, 0x7ffff), true);
		case 4: { Handle spent = CreateTimer(9.0, Once, 99); TriggerTimer(spent); TriggerTimer(spent); }
	}
}

void Finish(Handle timer)
{
	Faults(Fault, 5);
	Say("end");
}

// Starting from a timer puts every later one at the same place on SourceMod's grid. No two are due within a grain.
void Start(Handle timer)
{
	CreateTimer(0.55, Once, 3);
	CreateTimer(0.25, Once, 1);
	CreateTimer(0.25, Once, 2);
	CreateTimer(0.55, Once, 4);
	CreateTimer(0.25, Once, 0);
	RequestFrame(Frame, 1);
	g_Victim = CreateTimer(1.0, Once, -1);
	Say("%d", CloneHandle(g_Victim));
	CreateTimer(0.75, Killer);
	CreateTimer(1.15, KillsItself, _, TIMER_REPEAT);
	CreateTimer(1.55, ClosesItself);
	Handle repeating = CreateTimer(0.95, Repeats, 4, TIMER_REPEAT);
	TriggerTimer(repeating);
	DataPack pack;
	CreateDataTimer(2.25, Packed, pack);
	pack.WriteCell(8);
	g_Data = pack;
	CreateTimer(3.25, Finish);
}

public void OnPluginStart() { CreateTimer(0.1, Start); }
