#include "harness"

DataPack g_waiting[8];
int g_count;

void Defer(int userId, int amount, const char[] reason)
{
	DataPack pack = new DataPack();
	pack.WriteCell(userId);
	pack.WriteCell(amount);
	pack.WriteString(reason);
	g_waiting[g_count++] = pack;
}

int Run(DataPack pack)
{
	char reason[64];
	pack.Reset();
	int userId = pack.ReadCell();
	int amount = pack.ReadCell();
	pack.ReadString(reason, sizeof reason);
	delete pack;
	return userId + amount + strlen(reason);
}

int Work(int turns)
{
	int total = 0;
	for (int turn = 0; turn < turns; turn++) {
		for (int i = 0; i < 8; i++) Defer(i, turn, "friendly fire");
		for (int i = 0; i < g_count; i++) total += Run(g_waiting[i]);
		g_count = 0;
	}
	return total;
}
