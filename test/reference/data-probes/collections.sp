#include <probe>

ArrayList list;
ArrayStack stack;
StringMap map;
DataPack pack;

public void OnPluginStart()
{
	Lists();
	Stacks();
	Maps();
	Packs();
	Sorts();
	Faults(Fault, 20);
}

void ShowList(const char[] label)
{
	for (int i; i < list.Length; i++)
		Say("%s %d: %d %d", label, i, list.Get(i), list.Get(i, 0, true));
}

void Lists()
{
	list = new ArrayList(2);
	char text[16];
	int cells[2];
	Say("%d", list.PushString("abcdefghij"));
	Say("%d", list.PushArray({ 200, -6 }));
	Say("%d", list.PushString("ééééé"));
	for (int size = 2; size < 10; size++)
	{
		int length = list.GetString(2, text, size);
		Say("%d [%s]", length, text);
	}
	list.GetString(0, text, sizeof text, 1);
	Say("%s %d %d %d", text, list.FindString("abcdefg"), list.FindString("efg", 1), list.FindValue(-6, 1));
	Say("%d %d", list.SetString(0, "wxyz", 2), list.SetString(2, "wxyz", 3));
	list.Set(0, 77);
	list.Set(1, 513, 1, true);
	list.ShiftUp(1);
	list.SwapAt(0, 3);
	list.Erase(2);
	ShowList("list");
	Say("%d", list.SetArray(0, { 9, 8 }, 1));
	ArrayList copy = list.Clone();
	list.Resize(1);
	int count = copy.GetArray(1, cells);
	Say("%d %d %d %d %d %d", count, cells[0], cells[1], copy.Length, copy.BlockSize, list.Length);
	delete copy;
}

void Stacks()
{
	stack = new ArrayStack(2);
	char text[16];
	int cells[2], written;
	stack.Push(-2);
	stack.PushArray({ 3, 4 });
	stack.PushString("0123456789");
	ArrayStack copy = stack.Clone();
	stack.TopString(text, 4, written);
	Say("%s %d %d", text, written, stack.Length);
	stack.PopString(text, sizeof text, written);
	stack.PopArray(cells);
	Say("%s %d %d %d", text, written, cells[1], stack.Top(1, true));
	Say("%d", stack.Pop());
	Say("%d %d", stack.Empty, PopStackCell(stack, written));
	bool popped = PopStackCell(copy, written, 1);
	Say("%d %x %d", popped, written, copy.Length);
	delete copy;
}

void Maps()
{
	map = new StringMap();
	map.SetValue("cell", 1);
	map.SetString("text", "aé");
	map.SetArray("one", { 7 }, 1);
	map.SetArray("two", { 7, 8 }, 2);
	Say("%d %d", map.SetValue("cell", 2, false), map.SetValue("", 3, false));
	char keys[][] = { "cell", "CELL", "text", "one", "two", "" };
	StringMap copy = map.Clone();
	for (int i; i < sizeof keys; i++)
	{
		int value = -1, cells[4], count = -1, length = -1;
		char text[3];
		bool isCell = copy.GetValue(keys[i], value), isArray = copy.GetArray(keys[i], cells, 4, count);
		bool isText = copy.GetString(keys[i], text, sizeof text, length);
		Say("%d %d, %d %d %d, %d %d [%s] %d", isCell, value, isArray, count, cells[1], isText, length, text, map.ContainsKey(keys[i]));
	}
	Say("%d %d", map.Remove("one"), map.Remove("none"));
	StringMapSnapshot snapshot = map.Snapshot();
	map.Clear();
	int total;
	for (int i; i < snapshot.Length; i++) total += snapshot.KeyBufferSize(i);
	Say("%d %d %d %d", snapshot.Length, total, map.Size, copy.Size);
	delete snapshot;
	delete copy;
}

void Packs()
{
	pack = new DataPack();
	pack.WriteCell(1);
	pack.WriteString("aé");
	pack.WriteCellArray({ 4, 5 }, 2);
	pack.Reset();
	pack.WriteFloat(1.5);
	pack.WriteFunction(INVALID_FUNCTION, true);
	Say("%d", pack.Position);
	pack.Reset();
	char text[3];
	int cells[2];
	Say("%f", pack.ReadFloat());
	Say("%d", pack.ReadFunction() == INVALID_FUNCTION);
	pack.ReadString(text, sizeof text);
	pack.ReadCellArray(cells, 2);
	Say("%s %d %d", text, cells[1], pack.IsReadable());
}

int ByLastDigit(int a, int b, const int[] array, Handle data)
{
	return a % 10 - b % 10;
}

int BySecond(int[] a, int[] b, const int[][] array, Handle data)
{
	return a[1] - b[1];
}

int ByFirstDescending(int a, int b, Handle array, Handle data)
{
	return GetArrayCell(array, b) - GetArrayCell(array, a);
}

void Sorts()
{
	int cells[] = { 31, -2, 15, 8 }, rows[][] = { { 1, 9 }, { 2, 3 }, { 3, 5 } };
	float reals[] = { 0.5, -1.0, 2.0 };
	char words[][] = { "b", "é", "B", "a" };
	SortIntegers(cells, 4, Sort_Descending);
	Say("%d %d %d %d", cells[0], cells[1], cells[2], cells[3]);
	SortCustom1D(cells, 4, ByLastDigit);
	Say("%d %d %d %d", cells[0], cells[1], cells[2], cells[3]);
	SortFloats(reals, 3);
	SortStrings(words, 4);
	SortCustom2D(rows, 3, BySecond);
	Say("%f %f %s%s%s%s %d%d%d", reals[0], reals[2], words[0], words[1], words[2], words[3], rows[0][0], rows[1][0], rows[2][0]);
	for (int i; i < 4; i++) list.Push(cells[i]);
	list.Sort(Sort_Ascending, Sort_Integer);
	ShowList("ascending");
	list.SortCustom(ByFirstDescending);
	ShowList("custom");
}

void Fault(int which)
{
	char text[4];
	int cells[1];
	pack.Position = view_as<DataPackPos>(3);
	switch (which)
	{
		case 0: CreateArray(0);
		case 1: list.Get(-1);
		case 2: list.Get(0, 2);
		case 3: list.Set(0, 0, 8, true);
		case 4: list.SwapAt(0, 5);
		case 5: list.FindValue(0, 2);
		case 6: GetArraySize(null);
		case 7: GetArraySize(map);
		case 8: stack.Pop();
		case 9: stack.TopString(text, sizeof text);
		case 10: CreateStack(-1);
		case 11: map.SetArray("k", cells, -1);
		case 12: map.GetString("k", text, -1);
		case 13: GetTrieSize(list);
		case 14: pack.ReadCell();
		case 15: pack.ReadCellArray(cells, 1);
		case 16: { pack.Position++; pack.ReadCell(); }
		case 17: pack.Position = view_as<DataPackPos>(5);
		case 18: ReadPackCell(list);
		case 19: list.ShiftUp(list.Length);
	}
}
