// SourceMod's part of KeyValues: the stack of positions, names, defaults and vectors. The tree and its text are the
// engine's, and a mock engine has too little of them to compare with.
#include <probe>

KeyValues g_Tree;

void Where(const char[] step, bool result)
{
	char name[32];
	g_Tree.GetSectionName(name, sizeof name);
	Say("%s: %d, at %s, depth %d", step, result, name, g_Tree.NodesInStack());
}

void Fault(int which)
{
	char text[4];
	switch (which)
	{
		case 0: KvRewind(null);
		case 1: KvGetNum(new ArrayList(), "k");
		case 2: g_Tree.Import(null);
		case 3: KvCopySubkeys(null, g_Tree);
		case 4: { CloseHandle(g_Tree); g_Tree.GetString("k", text, sizeof text); }
	}
}

public void OnPluginStart()
{
	int symbol;
	g_Tree = new KeyValues("root");
	Where("back", g_Tree.GoBack());
	Where("save", g_Tree.SavePosition());
	Where("first", g_Tree.GotoFirstSubKey());
	Where("next", g_Tree.GotoNextKey());
	Where("absent", g_Tree.JumpToKey("outer"));
	Where("create", g_Tree.JumpToKey("outer", true));
	Where("create", g_Tree.JumpToKey("inner", true));
	Where("save", g_Tree.SavePosition());
	Where("empty name", g_Tree.JumpToKey(""));
	Where("back", g_Tree.GoBack());
	g_Tree.Rewind(false);
	Where("rewound with history", true);
	Where("back", g_Tree.GoBack());
	g_Tree.SetSectionName("renamed é");
	Where("renamed", true);
	g_Tree.Rewind();
	Where("delete this", g_Tree.DeleteThis() != 0);
	Where("delete key", g_Tree.DeleteKey("outer"));
	Where("symbol", g_Tree.GetNameSymbol("outer", symbol));
	Where("existing", g_Tree.JumpToKey("outer"));

	char text[16];
	// With a size of 1, SourceMod may write before the buffer.
	for (int size = 2; size < 6; size++)
	{
		g_Tree.GetString("absent", text, size, "aé€");
		Say("[%s]", text);
	}
	int wide[2], r, g, b, a = 9;
	g_Tree.GetUInt64("absent", wide, { -2, 5 });
	g_Tree.GetColor("absent", r, g, b, a);
	Say("%d %.2f %d %d %d %d", g_Tree.GetNum("absent", 7), g_Tree.GetFloat("absent", 1.5), wide[0], wide[1], a, g_Tree.GetDataType("absent"));

	float defaults[][3] = { { 1.0, -2.5, 0.0 }, { 0.1, 123.456, -0.007 }, { 16777216.0, 98765.4321, 1.0e-7 }, { 3.0e20, 3.0e20, 3.0e20 } };
	float vector[3];
	for (int i; i < sizeof defaults; i++)
	{
		vector = { 9.0, 9.0, 9.0 };
		g_Tree.GetVector("absent", vector, defaults[i]);
		Say("%x %x %x", vector[0], vector[1], vector[2]);
	}
	Say("%d", g_Tree.ImportFromFile("no such file"));
	Faults(Fault, 5);
}
