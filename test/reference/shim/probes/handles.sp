#include <probe>
#include <profiler>

void Fault(int which)
{
	ArrayList list = new ArrayList();
	Handle stale = list;
	GlobalForward typed = new GlobalForward("OnProbe", ET_Event, Param_Cell);
	if (which < 3) delete list;
	switch (which)
	{
		case 0: CloseHandle(stale);
		case 1: CloneHandle(stale);
		case 2: { new StringMap(); CloseHandle(stale); }
		case 3: KillTimer(list);
		case 4: CloseHandle(view_as<Handle>(0x7ffff));
		case 5: Call_PushCell(1);
		case 6: { Call_StartForward(typed); Call_PushString(""); }
		case 7: { Call_StartForward(typed); Call_PushCell(1); Call_PushCell(2); }
		case 8: AddToForward(typed, null, Fault);
		case 9: Call_StartFunction(list, Fault);
		case 10: GetNativeCell(1);
		case 11: ProbeNative(-1, "", 0);
		case 12: ProbeNative(-2, "", 0);
		case 13: Absent();
		case 14: Call_Finish();
		case 15: Call_StartFunction(null, INVALID_FUNCTION);
		case 16: CreateNative("ProbeNative", Serve);
		case 17: StopProfiling(new Profiler());
		case 18: { Profiler watch = new Profiler(); watch.Start(); watch.Stop(); watch.Stop(); }
		case 19: { Profiler watch = new Profiler(); watch.Start(); watch.Stop(); watch.Start(); GetProfilerTime(watch); }
		case 20: StartProfiling(list);
	}
}

native int ProbeNative(int mode, char[] buffer, int size, any ...);
native void Absent();

int Serve(Handle plugin, int count)
{
	int mode = GetNativeCell(1), length, written;
	if (mode == -1) return ThrowNativeError(SP_ERROR_NATIVE, "refused %d", count);
	if (mode == -2) return GetNativeCell(9);
	char text[5], formatted[32];
	GetNativeStringLength(2, length);
	GetNativeString(2, text, sizeof text, written);
	FormatNativeString(0, 0, 4, sizeof formatted, _, formatted, "%d and %s");
	Say("%d %d %d %s %s %d", count, length, written, text, formatted, plugin == GetMyHandle());
	SetNativeString(2, "ééé", GetNativeCell(3), mode == 1, written);
	SetNativeCellRef(4, GetNativeCellRef(4) + 1);
	return written;
}

public APLRes AskPluginLoad2(Handle self, bool late, char[] error, int size)
{
	CreateNative("ProbeNative", Serve);
	MarkNativeAsOptional("Absent");
	RegPluginLibrary("probe");
	Say("late %d, %d bytes, library %d", late, size, LibraryExists("probe"));
	return APLRes_Success;
}

int First(int &total, char[] text, int[] cells) { total += 1; text[0]++; cells[0]++; Say("first %s %d", text, cells[0]); return 1; }
int Stops(int &total, char[] text, int[] cells) { total += 10; text[1]++; cells[0]++; Say("stops %s %d", text, cells[0]); return 4; }
int Last(int &total, char[] text, int[] cells) { total += 100; Say("last %s %d", text, cells[0]); return 3; }

void Frames(int depth)
{
	if (depth > 0)
	{
		Call_StartFunction(null, Frames);
		Call_PushCell(depth - 1);
		Call_Finish();
		return;
	}
	FrameIterator frames = new FrameIterator();
	do
	{
		char name[64];
		frames.GetFunctionName(name, sizeof name);
		if (name[0]) Say("frame %s %d", name, frames.LineNumber);
	} while (frames.Next());
	delete frames;
}

public void OnPluginStart()
{
	ArrayList list = new ArrayList();
	list.Push(5);
	ArrayList clone = view_as<ArrayList>(CloneHandle(list));
	Say("%d", clone != list);
	delete list;
	Say("%d", clone.Get(0));
	Say("%d %d", CloneHandle(GetMyHandle()), CloneHandle(FindConVar("sm_show_activity")));
	CloseHandle(GetMyHandle());
	Say("%d %d %d", GetPluginStatus(GetMyHandle()), GetFeatureStatus(FeatureType_Native, "Absent"), GetFeatureStatus(FeatureType_Native, "Unheard"));

	for (int type; type < 4; type++)
	{
		PrivateForward each = new PrivateForward(view_as<ExecType>(type), Param_CellByRef, Param_String, Param_Array);
		int total, result = -5, cells[2];
		char text[] = "abc";
		for (int round; round < 3; round++)
		{
			Call_StartForward(each);
			Call_PushCellRef(total);
			Call_PushStringEx(text, sizeof text, SM_PARAM_STRING_COPY, round == 2 ? SM_PARAM_COPYBACK : 0);
			Call_PushArrayEx(cells, sizeof cells, round == 2 ? SM_PARAM_COPYBACK : 0);
			int error = Call_Finish(result);
			Say("type %d: %d %d %d %s %d", type, error, result, total, text, cells[0]);
			if (round > 0) continue;
			each.AddFunction(null, First);
			each.AddFunction(null, Stops);
			each.AddFunction(null, Last);
		}
		Say("%d", each.RemoveFunction(null, Last));
		Say("%d", each.RemoveAllFunctions(null));
		delete each;
	}

	for (int mode; mode < 2; mode++)
	{
		char buffer[8] = "abcé";
		int counter = 41;
		int written = ProbeNative(mode, buffer, 6, counter, "more");
		Say("%d %s %d", written, buffer, counter);
	}
	Frames(2);
	Faults(Fault, 21);
}

public void OnLibraryAdded(const char[] name) { if (StrEqual(name, "probe")) Say("OnLibraryAdded"); }
public void OnLibraryRemoved(const char[] name) { Say("OnLibraryRemoved %s", name); }
public void OnAllPluginsLoaded() { Say("OnAllPluginsLoaded"); }
public void OnMapStart() { Say("OnMapStart"); }
public void OnPluginEnd() { Say("OnPluginEnd"); }
