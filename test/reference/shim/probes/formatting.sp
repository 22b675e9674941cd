#include <probe>

void Relay(char[] buffer, int size, const char[] format, any ...)
{
	VFormat(buffer, size, format, 4);
}

void Fault(int which)
{
	char text[64];
	switch (which)
	{
		case 0: Format(text, sizeof text, "%d %d", 1);
		case 1: Format(text, sizeof text, "%T", "only a key");
		case 2: Format(text, sizeof text, "%N", 3);
		case 3: Format(text, sizeof text, "%s %L", "", 300);
		case 4: VFormat(text, sizeof text, "%d", 9);
		case 5: SquareRoot(-2.0);
		case 6: Logarithm(0.0, 2.0);
		case 7: ThrowError("%5d|%s", 7, "thrown");
		case 8: text[which * 100] = 1;
		case 9: Say("%d", 1 / (which - 9));
		case 10: Say("%d", (which - 10 + 0x80000000) / (9 - which));
	}
}

public void OnPluginStart()
{
	char text[48], format[16];
	char modifiers[][] = { "", "5", "05", "-5", "-05", "14", "014", "-14", ".0", ".2", "9.3", "09.3", "-9.3", ".12", ".20" };
	int integers[] = { 0, 7, -7, 123456, 0x7fffffff, 0x80000000 };
	int floats[] = { 0, 0x80000000, 0x3f800000, 0x3dcccccd, 0xc2f6e979, 0x4b7fffff, 0x7f7fffff, 1, 0x7f800000, 0xff800000, 0x7fc00000, 0x447a0000 };
	for (int m; m < sizeof modifiers; m++)
	{
		for (int type; type < 6; type++)
		{
			char types[] = "diuxXb";
			FormatEx(format, sizeof format, "[%%%s%c]", modifiers[m], types[type]);
			for (int i; i < sizeof integers; i++) Say("%s %d %s", format, Format(text, sizeof text, format, integers[i]), text);
		}
		FormatEx(format, sizeof format, "[%%%sf]", modifiers[m]);
		for (int i; i < sizeof floats; i++) Say("%s %d %s", format, Format(text, sizeof text, format, floats[i]), text);
		FormatEx(format, sizeof format, "[%%%ss]", modifiers[m]);
		Say("%s %d %s", format, Format(text, sizeof text, format, "añb"), text);
	}

	for (int i, bits = 1; i < 1500; i++)
	{
		bits = bits * 1103515245 + 12345;
		// Exponents near zero, where digits matter most.
		float value = view_as<float>(bits & 0x87ffffff | (i & 1 ? 0x40000000 : 0x38000000));
		Say("%f %.9f %d %d %d %d", value, value * 3.7 - 1.0, RoundToNearest(value), RoundToFloor(value), RoundToCeil(value), RoundToZero(value));
		Say("%x %x %x %x", FloatFraction(value), SquareRoot(FloatAbs(value)), value / 7.0, value % 3.0);
	}
	for (float half = -2.5; half < 3.0; half += 1.0) Say("%d %d", RoundToNearest(half), FloatCompare(half, 0.5));
	Say("%.4f %.4f %.4f %.4f %.4f", Sine(1.0), ArcTangent2(1.0, -2.0), Pow(2.0, 0.5), Logarithm(8.0, 2.0), Exponential(1.0));

	Say("100%% %q %! %c%c %N %L %", 'a', 0x142, 0, 0);
	for (int size; size < 8; size++)
	{
		text = "old";
		int length = Format(text, size, "é%s%d", "é", 123);
		Say("%d %s", length, text);
	}
	text = "self";
	Format(text, sizeof text, "<%s|%s>", text, text);
	Relay(text, sizeof text, "%d %s %.1f", 1, text, 2.55);
	Say("%s", text);
	Faults(Fault, 11);
}
