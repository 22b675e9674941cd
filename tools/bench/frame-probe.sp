// Times each frame of a real server, from before its timers to after its database answers.
#include <sourcemod>
#include <profiler>

#pragma semicolon 1
#pragma newdecls required

/** Timers run in the order of their times, so one that is long overdue is the first. */
#define OVERDUE -1000.0

Profiler stopwatch;
bool isTiming;
bool hasTimer;
int cpuAtStart;
/** In microseconds. */
int wall, cpu;
ArrayList frames;

public void OnPluginStart()
{
	stopwatch = new Profiler();
	frames = new ArrayList(2);
	RegServerCmd("probe_begin", Command_Begin, "Counts the commands from here on for the next frame");
	RegServerCmd("probe_end", Command_End);
	RegServerCmd("probe_frames", Command_Frames, "Prints the frames since it was last run");
	RequestFrame(OnFirstRequest);
}

/** The game thread's CPU time in microseconds, modulo 1,000 s. Only Linux tells it. */
int CpuTime()
{
	char line[64];
	// This makes the kernel bring the other file up to date.
	if (!ReadFirstLine("file:///proc/self/stat", line, sizeof line)) return 0;
	if (!ReadFirstLine("file:///proc/thread-self/schedstat", line, sizeof line)) return 0;
	int end = FindCharInString(line, ' ') - 3;
	line[end] = '\0';
	return StringToInt(line[end > 9 ? end - 9 : 0]);
}

bool ReadFirstLine(const char[] path, char[] line, int size)
{
	File file = OpenFile(path, "r");
	bool isRead = file != null && file.ReadLine(line, size);
	delete file;
	return isRead;
}

void Begin()
{
	if (isTiming) return;
	isTiming = true;
	cpuAtStart = CpuTime();
	stopwatch.Start();
}

void End()
{
	if (!isTiming) return;
	isTiming = false;
	stopwatch.Stop();
	int elapsed = RoundToNearest(stopwatch.Time * 1000000.0);
	int used = CpuTime() - cpuAtStart;
	wall += elapsed;
	// What it has over the clock is the reading of it.
	cpu += used < elapsed ? used : elapsed;
}

Action OnFirstTimer(Handle timer)
{
	hasTimer = false;
	Begin();
	return Plugin_Stop;
}

void OnFirstRequest()
{
	RequestFrame(OnFirstRequest);
	Begin();
}

public void OnGameFrame()
{
	End();
	frames.Set(frames.Push(wall), cpu, 1);
	wall = cpu = 0;
	if (!hasTimer) CreateTimer(OVERDUE, OnFirstTimer);
	hasTimer = true;
}

Action Command_Begin(int args)
{
	Begin();
	return Plugin_Handled;
}

Action Command_End(int args)
{
	End();
	return Plugin_Handled;
}

Action Command_Frames(int args)
{
	for (int i = 0; i < frames.Length; i++) PrintToServer("frame %d %d", frames.Get(i), frames.Get(i, 1));
	frames.Clear();
	return Plugin_Handled;
}
