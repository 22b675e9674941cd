// A plugin that stands in for the game. It prints each call that it gets, and answers by a hash of that line, so two
// plugins that ask the same are told the same.
import { basename } from "node:path";
import type { Parameter, Signature } from "../../../codegen/bindings/model.ts";
import { findSize } from "../../../codegen/bindings/write/signatures.ts";
import { packSections } from "../../../codegen/smx/container.ts";
import { splitSections } from "../../../lib/formats/smx/sections.ts";

/** What needs no game stays real. */
const realIncludes = /^(string|float|vector|adt_\w+|keyvalues|handles|regex|datapack|functions|sorting|core)\.inc$/;
const realNatives =
  /^(PrintToServer|ThrowError|LogError|FrameIterator\.|CreateTimer|GetTickedTime|FlagBits|FindFlag|\w+Plugin(s|Iterator|Filename)?$)/;

export const staysReal = (name: string, file: string) => realIncludes.test(basename(file)) || realNatives.test(name);

const standInName = (name: string) => name[0].toLowerCase() + name.slice(1);

/** The same plugin, calling stand-ins for `natives`, and needing no other plugin or extension but the one for regex. */
export function withStandIns(smx: Uint8Array, natives: Set<string>): Uint8Array {
  const { version, sections } = splitSections(smx);
  const contents = new Map([...sections].map(([name, section]) => [name, Buffer.from(section.slice(0, section.size))]));
  const renamed = (name: string) =>
    natives.has(name) ? standInName(name) : /^__(ext|pl)_(?!regex)/i.test(name) ? name.replace(/[tl]_/, "x_") : name;
  contents.set(
    ".names",
    Buffer.from(contents.get(".names")!.toString("latin1").split("\0").map(renamed).join("\0"), "latin1"),
  );
  const packed = Buffer.from(packSections([[...contents]]));
  packed.writeUInt16LE(version, 4);
  return packed;
}

const common = `
#pragma dynamic 65536
char line[900];
int seed, calls, repeats, hash;
ArrayList cases;
static const int integers[] = { -1, 0, 0, 1, 2, 2, 3, 3, 4, 7, 7, 8, 40 };
static const float floats[] = { -1.0, 0.0, 0.27, 1.5, 100.7 };
static const char texts[][] = { "", "12", "1.5", "Red", "red team", "weapon_smg_spawn", "prop_physics", "left4dead2" };

stock void Note(const char[] format, any ...) { int end = strlen(line); VFormat(line[end], sizeof(line) - end, format, 2); }
stock void NoteText(int at) { char text[300]; GetNativeString(at, text, sizeof(text)); Note(" '%s'", text); }
stock void NoteFormat(int at) { char text[300]; FormatNativeString(0, at, at + 1, sizeof(text), _, text); Note(" '%s'", text); }
stock void NoteTree(int at) {
  char text[300];
  if (GetNativeCell(at)) view_as<KeyValues>(GetNativeCell(at)).ExportToString(text, sizeof(text));
  ReplaceString(text, sizeof(text), "\\n", " ");
  Note(" %s", text);
}
stock void NoteCells(int at, int count) {
  int cells[128];
  if (IsNativeParamNullVector(at)) { Note(" nowhere"); return; }
  GetNativeArray(at, cells, count);
  for (int i = 0; i < count; i++) Note(" %d", cells[i]);
}
stock void Print(bool variesByCase, bool variesByCall) {
  if (++calls > 3000) ThrowNativeError(SP_ERROR_NATIVE, "An endless loop");
  PrintToServer("%s", line);
  hash = (variesByCase ? seed : 0) + (variesByCall ? ++repeats * 31 : 0);
  for (int i = 0; line[i]; i++) hash = (hash ^ line[i]) * 16777619;
}
stock int Pick(int count) { hash = hash * 1103515245 + 12345; return (hash >>> 12) % count; }
stock any Value(bool isFloat) { return isFloat ? view_as<int>(floats[Pick(sizeof(floats))]) : integers[Pick(sizeof(integers))]; }
stock int GiveText(int at, int size) { int written; if (size > 0) SetNativeString(at, texts[Pick(sizeof(texts))], size, true, written); return written; }
stock int GiveCells(int at, int count, bool isFloat) {
  int cells[128];
  for (int i = 0; i < count; i++) cells[i] = Value(isFloat);
  if (!IsNativeParamNullVector(at)) SetNativeArray(at, cells, count);
  return Pick(count + 1);
}
stock Handle GiveHandle(Handle plugin) { DataPack pack = new DataPack(); Handle copy = CloneHandle(pack, plugin); delete pack; return copy; }

any AddCase(Handle plugin, int count) {
  DataPack pack = new DataPack();
  pack.WriteCell(plugin);
  pack.WriteFunction(GetNativeFunction(1));
  return cases.Push(pack);
}

Action RunCases(int args) {
  for (int index = 0; index < cases.Length; index++) {
    DataPack pack = cases.Get(index);
    for (int round = 0; round < GetCmdArgInt(1); round++) {
      seed = round * 7919, calls = 0, repeats = 0;
      PrintToServer("case %d %d", index, round);
      pack.Reset();
      Handle plugin = pack.ReadCell();
      Call_StartFunction(plugin, pack.ReadFunction());
      Call_PushCell(round);
      Call_Finish();
    }
    delete pack;
  }
  cases.Clear();
  return Plugin_Handled;
}
public void OnPluginStart() { cases = new ArrayList(); RegServerCmd("run_cases", RunCases); }`;

type Kinds = { isHandle(tag: string): boolean; isCallback(tag: string): boolean };

function standIn(name: string, { parameters, returns }: Signature, kinds: Kinds): string {
  const size = (at: number) =>
    parameters[at].dimensions[0] ||
    (findSize(parameters, at) < 0 ? 1 : `GetNativeCell(${findSize(parameters, at) + 1})`);
  const isText = ({ tag, dimensions }: Parameter) => tag === "char" && dimensions.length > 0;
  const isFilled = (each: Parameter) => !each.isConst && (isText(each) || /Get|Read|Process/.test(name));
  const notes = parameters.map((each, at) => {
    if (each.variadic) return name === "SDKCall" ? 'Note(" %d values", count);' : "";
    if (isText(each))
      return parameters[at + 1]?.variadic ? `NoteFormat(${at + 1});` : each.isConst ? `NoteText(${at + 1});` : "";
    if (each.dimensions.length > 0) return isFilled(each) ? "" : `NoteCells(${at + 1}, ${size(at)});`;
    if (each.byReference || kinds.isCallback(each.tag)) return "";
    if (/^(kv|keyvalues)$/i.test(each.name)) return `NoteTree(${at + 1});`;
    return `Note(" %d", ${kinds.isHandle(each.tag) || each.tag === "bool" ? "!!" : ""}GetNativeCell(${at + 1}));`;
  });
  const gifts = parameters.map((each, at) => {
    const isFloat = each.tag === "float";
    if (each.byReference)
      return `SetNativeCellRef(${at + 1}, ${each.tag === "bool" ? "Pick(2)" : `Value(${isFloat})`});`;
    if (each.dimensions.length === 0 || !isFilled(each)) return "";
    return isText(each)
      ? `result = GiveText(${at + 1}, ${size(at)});`
      : `result = GiveCells(${at + 1}, ${size(at)}, ${isFloat});`;
  });
  const counts = returns === "int" && gifts.some((gift) => gift.startsWith("result"));
  const results: Record<string, string> = {
    bool: "Pick(4) > 0",
    float: "Value(true)",
    GetRandomInt: "GetNativeCell(1)",
  };
  const result =
    results[name] ??
    results[returns] ??
    (kinds.isHandle(returns) ? "GiveHandle(plugin)" : counts ? "result" : "Value(false)");
  // A stock may look up some things only once, and go on with others until there are no more.
  const varies = [
    !/^(GameData|FindStringTable)/.test(name),
    /^(GetPlayerWeaponSlot|FindEntityByClassname)$/.test(name),
  ];
  return `int result; line = "${name}"; ${notes.join(" ")} Print(${varies}); ${gifts.join(" ")} return result = view_as<int>(${result});`;
}

export function standInSource(natives: Map<string, Signature>, kinds: Kinds): string {
  const functions = [...natives].map(
    ([name, native], at) => `any Native${at}(Handle plugin, int count) { ${standIn(name, native, kinds)} }`,
  );
  const created = [...natives.keys()].map((name, at) => `CreateNative("${standInName(name)}", Native${at});`);
  return `${common}\n${functions.join("\n")}
    public APLRes AskPluginLoad2(Handle self, bool late, char[] error, int size) { CreateNative("AddCase", AddCase); ${created.join("\n")} return APLRes_Success; }`;
}
