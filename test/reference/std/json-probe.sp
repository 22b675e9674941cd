// Prints what REST in Pawn's JSON natives answer.
#include <sourcemod>
#include <ripext>

char text[512];

void Show(JSON json, int flags = 0)
{
	text = "unchanged";
	bool isWritten = json.ToString(text, sizeof text, flags);
	ReplaceString(text, sizeof text, "\n", "~");
	PrintToServer("%d %s", isWritten, text);
}

public void OnPluginStart()
{
	RegServerCmd("json", OnJson);
	RegServerCmd("json_file", OnFile);
}

Action OnFile(int args)
{
	char file[64];
	GetCmdArg(1, file, sizeof file);
	JSON json = JSONObject.FromFile(file);
	Show(json);
	delete json;
	return Plugin_Handled;
}

Action OnJson(int args)
{
	JSONObject fields = JSONObject.FromString("{\"z\":4294967297,\"a\":[1.5,1e30,1e-7,{},[]],\"s\":\"é/\\u001f\\n\",\"t\":true}");
	JSONArray items = view_as<JSONArray>(fields.Get("a"));
	int flags[] = { 0, JSON_COMPACT, 2, JSON_SORT_KEYS | JSON_ENSURE_ASCII | JSON_ESCAPE_SLASH, JSON_EMBED, 3 << 11 };
	for (int i = 0; i < sizeof flags; i++) Show(fields, flags[i]);
	PrintToServer("%d %d %d %d %f %d", fields.Size, fields.GetInt("z"), fields.GetInt("s"), items.GetInt(0), items.GetFloat(0), fields.GetBool("z"));
	PrintToServer("%d %d %d", fields.GetString("z", text, 9), fields.GetString("no", text, 9), fields.GetInt64("no", text, 9));
	PrintToServer("%d %d %d %d", items.PushFloat(0.1), items.PushInt64("99999999999999999999"), items.SetNull(1), items.SetInt(9, 1));
	PrintToServer("%d %d %d %d", items.Remove(0), items.Remove(-1), fields.Set("me", fields), fields.SetString("bad", "\xff"));
	PrintToServer("%d %d %d", view_as<JSONObject>(items).SetInt("a", 1), view_as<JSONObject>(items).Clear(), view_as<JSONArray>(fields).Length);
	fields.SetBool("z", false);
	fields.Remove("s");
	Show(fields);
	JSONObjectKeys keys = fields.Keys();
	while (keys.ReadKey(text, sizeof text)) PrintToServer("key %s", text);
	JSON lone = fields.Get("t");
	Show(lone);
	Show(lone, JSON_ENCODE_ANY);
	delete lone;
	delete keys;
	delete items;
	delete fields;
	return Plugin_Handled;
}
