#include "harness"

char g_ids[64][MAX_AUTHID_LENGTH];

int Work(int turns)
{
	for (int i = 0; i < 64; i++) FormatEx(g_ids[i], sizeof g_ids[], "STEAM_1:0:%d", 1000000 + i * 7919);

	int total = 0;
	for (int turn = 0; turn < turns; turn++) {
		StringMap kills = new StringMap();
		for (int i = 0; i < 256; i++) {
			int slot = (i * 5) & 63;
			int count = 0;
			kills.GetValue(g_ids[slot], count);
			kills.SetValue(g_ids[slot], count + 1);
		}
		for (int i = 0; i < 16; i++) kills.Remove(g_ids[i]);
		int last = 0;
		kills.GetValue(g_ids[63], last);
		total += kills.Size + last;
		delete kills;
	}
	return total;
}
