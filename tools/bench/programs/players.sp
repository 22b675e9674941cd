#include "harness"

int g_damage[MAXPLAYERS + 1];
bool g_isReady[MAXPLAYERS + 1];

int Work(int turns)
{
	int total = 0;
	for (int turn = 0; turn < turns; turn++) {
		for (int client = 1; client <= 32; client++) {
			g_damage[client] += client;
			g_isReady[client] = !g_isReady[client];
			if (g_isReady[client]) total += g_damage[client];
		}
	}
	return total;
}
