#include <probe>

char texts[][] = {
	"", " ", "a", "A", "ab", "aB c", "  two  words ", "\"quoted text\" rest", "\"open", "\"", "\"\"", "é🎲x", "\tx\r\n", "abab"
};
char numbers[][] = {
	"", "12", " -7x", "+3", "0x1F", "0x", "017", "z", "2147483647", "2147483648", "4294967295", "-2147483648", "- 1",
	"1.5e3", ".5", "5.", "1e", "1e-50", "1e39", "inf", "-Infinity", "0x1.8p1", "0.0078125", "16777217", "-0"
};

public void OnPluginStart()
{
	Compare();
	Cut();
	Convert();
	Replace();
	Time();
	Faults(Fault, 3);
}

int Sign(int value)
{
	return value < 0 ? -1 : view_as<int>(value > 0);
}

void Compare()
{
	for (int a; a < sizeof texts; a++)
		for (int b; b < sizeof texts; b++)
			Say("%d %d: %d %d %d %d %d", a, b, Sign(strcmp(texts[a], texts[b])), Sign(strcmp(texts[a], texts[b], false)),
				Sign(strncmp(texts[a], texts[b], 1)), StrContains(texts[a], texts[b]), StrContains(texts[a], texts[b], false));
	for (int c; c < 256; c++)
		Say("%d: %d%d%d%d%d%d", c, IsCharAlpha(c), IsCharNumeric(c), IsCharSpace(c), IsCharUpper(c), IsCharLower(c), IsCharMB(c));
}

void Cut()
{
	char out[32];
	for (int i; i < sizeof texts; i++)
	{
		for (int size = 2; size <= 16; size *= 2)
		{
			int result = strcopy(out, size, texts[i]);
			Say("copy %d [%s] %d", result, out, strlen(out));
			result = BreakString(texts[i], out, size);
			Say("break %d [%s]", result, out);
			result = SplitString(texts[i], "x", out, size);
			Say("split %d [%s]", result, out);
		}
		strcopy(out, sizeof out, texts[i]);
		int length = TrimString(out);
		bool stripped = StripQuotes(out);
		Say("trim %d %d [%s] %d", length, stripped, out, GetCharBytes(texts[i]));
	}
}

void Convert()
{
	int bases[] = { 0, 2, 10, 16, 36 };
	char out[64];
	for (int i; i < sizeof numbers; i++)
	{
		int value, wide[2];
		for (int b; b < sizeof bases; b++)
		{
			int used = StringToInt64(numbers[i], wide, bases[b]);
			Int64ToString(wide, out, sizeof out);
			Say("[%s] base %d: %d %s", numbers[i], bases[b], used, out);
		}
		int used = StringToIntEx(numbers[i], value, 0);
		Say("int %d %d %d", used, value, StringToInt(numbers[i]));
		float real;
		used = StringToFloatEx(numbers[i], real);
		int written = FloatToString(StringToFloat(numbers[i]), out, sizeof out);
		Say("float %d %x %d %s", used, real, written, out);
	}
	int written = IntToString(-12345, out, 4);
	Say("%d %s", written, out);
}

void Replace()
{
	char replacements[][] = { "", "x", "xy", "abab", "0123456789" };
	for (int r; r < sizeof replacements; r++)
	{
		for (int size = 9; size < 20; size++)
		{
			char all[32] = "-abAB.ab", first[32] = "-abAB.ab";
			int count = ReplaceString(all, size, "ab", replacements[r], size % 2 == 0);
			int end = ReplaceStringEx(first, size, "ABx", replacements[r], 2);
			Say("%d [%s] %d [%s]", count, all, end, first);
		}
	}
}

void Time()
{
	int stamps[] = { 0, 951827696, 1704067199, 1735603200, 2147483647 };
	char out[256];
	for (int i; i < sizeof stamps; i++)
	{
		FormatTime(out, sizeof out, "%a %A %b %B %c %C %d %D %e %F %g %G %H %I %j %k %l %m %M %p %r %R %s %S", stamps[i]);
		Say("%s", out);
		FormatTime(out, sizeof out, "%T %u %U %V %w %W %x %X %y %Y %z %% %-d %_m %^a %q", stamps[i]);
		Say("%s", out);
		FormatTime(out, sizeof out, NULL_STRING, stamps[i]);
		Say("%s", out);
	}
}

void Fault(int which)
{
	char text[8] = "abc";
	switch (which)
	{
		case 0: ReplaceString(text, sizeof text, "", "x");
		case 1: ReplaceStringEx(text, sizeof text, "a", "x", 0);
		case 2: FormatTime(text, 4, "%Y", 0);
	}
}
