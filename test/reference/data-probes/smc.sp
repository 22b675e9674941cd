#include <probe>

SMCResult answer;

void OnStart(SMCParser parser)
{
	Say("start");
}

void OnEnd(SMCParser parser, bool halted, bool failed)
{
	Say("end %d %d", halted, failed);
}

// A bare word that a brace cuts off runs on into memory that SourceMod never wrote, so only its start is shown.
void SayToken(const char[] label, const char[] token)
{
	char known[256];
	strcopy(known, sizeof known, token);
	for (int at; known[at]; at++)
		if (known[at] == '{' || known[at] == '}') known[at + 1] = '\0';
	Say("%s [%s]", label, known);
}

SMCResult OnEnter(SMCParser parser, const char[] name, bool quoted)
{
	SayToken("enter", name);
	return SMCParse_Continue;
}

SMCResult OnPair(SMCParser parser, const char[] key, const char[] value, bool keyQuoted, bool valueQuoted)
{
	SayToken("key", key);
	SayToken("value", value);
	return answer;
}

SMCResult OnLeave(SMCParser parser)
{
	Say("leave");
	return SMCParse_Continue;
}

// Parses data/smc/0.txt and on, to one past the last.
public void OnPluginStart()
{
	SMCParser parser = new SMCParser();
	parser.OnStart = OnStart;
	parser.OnEnd = OnEnd;
	parser.OnEnterSection = OnEnter;
	parser.OnKeyValue = OnPair;
	parser.OnLeaveSection = OnLeave;

	char path[PLATFORM_MAX_PATH], text[64];
	int line, column;
	for (int number, result; result != view_as<int>(SMCError_StreamOpen); number++)
	{
		BuildPath(Path_SM, path, sizeof path, "data/smc/%d.txt", number);
		result = view_as<int>(parser.ParseFile(path, line, column));
		Say("file %d: %d at %d:%d", number, result, line, column);
	}
	for (answer = SMCParse_Continue; answer <= SMCParse_HaltFail; answer++)
	{
		SMCError result = parser.ParseString("a\n{\n\"k\" \"v\"\n}", line, column);
		Say("string: %d at %d:%d", result, line, column);
	}
	for (int error; error < 13; error++)
	{
		parser.GetErrorString(view_as<SMCError>(error), text, sizeof text);
		Say("%s", text);
	}
	delete parser;
	Faults(Fault, 1);
}

void Fault(int which)
{
	SMC_ParseFile(null, "x", which);
}
