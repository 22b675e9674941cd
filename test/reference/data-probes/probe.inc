#include <sourcemod>
#pragma semicolon 1
#pragma newdecls required

// Prints with every byte visible.
stock void Say(const char[] format, any ...)
{
	char text[1024], shown[3072];
	VFormat(text, sizeof text, format, 2);
	for (int at, length; text[at]; at++)
	{
		int byte = text[at] & 0xff;
		length += FormatEx(shown[length], sizeof shown - length, byte < 32 || byte > 126 ? "<%x>" : "%c", byte);
	}
	PrintToServer("> %s", shown);
}

typedef Faulty = function void (int which);

// Calls `faulty` with 0 to count - 1. Each call should end in an error, whose text the test takes from the log.
stock void Faults(Faulty faulty, int count)
{
	for (int which; which < count; which++)
	{
		Call_StartFunction(null, faulty);
		Call_PushCell(which);
		Say("fault %d: %b", which, Call_Finish() != SP_ERROR_NONE);
	}
}
