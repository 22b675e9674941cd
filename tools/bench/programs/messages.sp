#include "harness"

char g_names[][] = { "Ana", "Bartholomew", "Cy", "Dominique" };

int Work(int turns)
{
	int bytes = 0;
	char message[256];
	for (int turn = 0; turn < turns; turn++) {
		bytes += Format(message, sizeof message, "%s dealt %d damage to %s in round %d",
			g_names[turn & 3], turn & 1023, g_names[(turn + 1) & 3], turn & 7);
	}
	return bytes;
}
