// `uim_addrule`. A config is often run again on each map, so a rule that is repeated replaces itself.
import { PropType } from "typepawn/sourcemod";
import { ArgumentError, type CommandLine, plainText } from "typepawn/std";
import { readName, readPercent, readWord } from "./arguments";
import { itemNamed, lastingClass, saveItem } from "./items";

const BAN_USAGE = "uim_addrule ban <item> <min percent> <max percent>";
const KEYVALUE_USAGE = "uim_addrule keyvalue <item> <key> <value>";
const SPECIFIER_USAGE = "uim_addrule specifier <item> classname <class>, or <item> prop_data|prop_send <key> <value>";
const SPECIFIER_KINDS = ["classname", "prop_data", "prop_send"];
/** Stands for the prop of a specifier that broke off before naming it. */
const SOME_PROP = "";

let lastSpecified: string | undefined;

function expectEnd(line: CommandLine): void {
  if (!line.atEnd) throw new ArgumentError();
}

function addBan(line: CommandLine): void {
  const item = itemNamed(readName(line));
  const from = readPercent(line);
  const to = readPercent(line);
  expectEnd(line);
  if (from > to) throw new ArgumentError(`The ban range of ${item.name} ends before it begins.`);
  const others = item.bans.filter((ban) => ban.from !== from || ban.to !== to);
  saveItem({ ...item, bans: [...others, { from, to }] });
}

function addKeyValue(line: CommandLine): void {
  const item = itemNamed(readName(line));
  const key = readWord(line);
  const value = readWord(line);
  expectEnd(line);
  // A key may be given several values, as the outputs of an entity are.
  const others = item.keyValues.filter((other) => other.key !== key || other.value !== value);
  saveItem({ ...item, keyValues: [...others, { key, value }] });
}

function setClassname(name: string, line: CommandLine): void {
  const item = itemNamed(name);
  const classname = lastingClass(readName(line));
  expectEnd(line);
  saveItem({ ...item, classname, unreadable: item.unreadable.filter((subject) => subject !== "classname") });
}

function addPropSpecifier(name: string, table: PropType, prop: string, line: CommandLine): void {
  const item = itemNamed(name);
  const value = readWord(line);
  expectEnd(line);
  const others = item.specifiers.filter((other) => other.table !== table || other.prop !== prop);
  const unreadable = item.unreadable.filter((subject) => subject !== prop && subject !== SOME_PROP);
  saveItem({ ...item, specifiers: [...others, { table, prop, value }], unreadable });
}

function reasonOf(error: ArgumentError, usage: string): string {
  return error.reason === undefined ? `Usage: ${usage}` : plainText(error.reason);
}

function addSpecifier(line: CommandLine): void {
  const word = readName(line);
  // A line that leaves the item out most likely goes with the line before.
  const leavesItemOut = SPECIFIER_KINDS.includes(word);
  const name = leavesItemOut ? lastSpecified : word;
  if (name === undefined) throw new ArgumentError();
  lastSpecified = name;
  let subject = SOME_PROP;
  try {
    const kind = leavesItemOut ? "" : line.word().toLowerCase();
    if (!SPECIFIER_KINDS.includes(kind)) throw new ArgumentError();
    subject = kind === "classname" ? kind : readWord(line);
    if (kind === "classname") setClassname(name, line);
    else addPropSpecifier(name, kind === "prop_data" ? PropType.Prop_Data : PropType.Prop_Send, subject, line);
  } catch (error) {
    if (!(error instanceof ArgumentError)) throw error;
    const item = itemNamed(name);
    if (!item.unreadable.includes(subject)) saveItem({ ...item, unreadable: [...item.unreadable, subject] });
    const reason = reasonOf(error, SPECIFIER_USAGE);
    throw new ArgumentError(`${name} is left alone until this specifier is corrected. ${reason}`);
  }
}

function withUsage(usage: string, line: CommandLine, read: (line: CommandLine) => void): void {
  try {
    read(line);
  } catch (error) {
    if (!(error instanceof ArgumentError)) throw error;
    throw new ArgumentError(reasonOf(error, usage));
  }
}

/** The first letter of `kind` decides, as existing configs expect. */
export function addRule(kind: string, line: CommandLine): void {
  if (kind === "spread") throw new ArgumentError("There is no spread rule. Use ban, keyvalue or specifier.");
  if (kind.startsWith("b")) withUsage(BAN_USAGE, line, addBan);
  else if (kind.startsWith("k")) withUsage(KEYVALUE_USAGE, line, addKeyValue);
  else withUsage(SPECIFIER_USAGE, line, addSpecifier);
}
