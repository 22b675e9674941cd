// The same calls of each stock, in SourcePawn and in TypeScript. The arguments change from round to round.
import type { Parameter, Stock } from "../../../codegen/bindings/model.ts";
import { findSize } from "../../../codegen/bindings/write/signatures.ts";

export interface Subject {
  stock: Stock;
  /** The TypeScript types of its parameters. */
  types: string[];
}

type Both = [pawn: string, typescript: string];

interface Passed {
  setup?: Both;
  argument: Both;
  /** What to print of it afterwards, as `%s` or `%d` values. */
  shown?: [format: string, values: Both][];
}

const integers = [1, 2, 0, 3, -1, 4, 1, 33, 97, 2, -2, 70, 5];
const floats = ["0.0", "1.5", "-2.25", "0.8", "90.0"];
const texts = [
  "a,b,,cé,d",
  ",",
  "",
  "Red",
  "weapon_smg",
  "{green}Hi {Red}you{default} {#FF0000}{x",
  "a",
  "stand_ins.SMX",
  "b",
];
const quoted = (all: string[]) => all.map((each) => JSON.stringify(each)).join(", ");

const preludes: Both = [
  `native void AddCase(Function run);
  int integers[] = { ${integers} }; float floats[] = { ${floats} }; char texts[][] = { ${quoted(texts)} };
  stock Handle Some() { ArrayStack stack = new ArrayStack(); stack.Push(1); return stack; }`,
  `import { ArrayStack, type Handle, PrintToServer, type Ref, viewAs } from "typepawn/sourcemod";
  declare function AddCase(run: (round: number) => void): void;
  const integers = [${integers}]; const floats: float[] = [${floats}]; const texts = [${quoted(texts)}];
  function Some(): Handle { const stack = new ArrayStack(); stack.Push(1); return stack; }`,
];

const same = (text: string): Both => [text, text];
const bits = (text: string, typed = text): Both => [`view_as<int>(${text})`, `viewAs<number>(${typed})`];

function pick(tag: string, at: number): string {
  const [table, { length }] =
    tag === "float" ? ["floats", floats] : tag === "char" ? ["texts", texts] : ["integers", integers];
  return `${table}[(round * ${1 + (at % 2)} + ${at * 5}) % ${length}]`;
}

function cell(tag: string, at: number, isHandle: boolean): Both {
  if (tag === "bool") return [`(round + ${at}) % 3 == 0`, `(round + ${at}) % 3 === 0`];
  const value = isHandle ? "Some()" : pick(tag === "float" ? tag : "int", at);
  return ["int", "float", "any", "char"].includes(tag)
    ? same(value)
    : [`view_as<${tag}>(${value})`, `viewAs(${value})`];
}

function array({ tag, dimensions, isConst }: Parameter, name: string, at: number): Passed {
  const length = dimensions[0] || 4;
  const places = Array.from({ length }, (_, index) => index);
  // Two arrays of one call are equal in every other round.
  const element = (index: number) => `round % 2 ? ${pick(tag, at + index)} : ${pick(tag, index)}`;
  const isTable = dimensions.length > 1 && tag !== "char";
  const type = tag === "char" ? "string" : tag === "float" ? "float" : "number";
  const inner = tag === "char" ? "[40]" : isTable ? "[4]" : "";
  const fills = places.map((index) =>
    tag === "char"
      ? `strcopy(${name}[${index}], 40, ${pick(tag, index)});`
      : `${name}[${index}]${isTable ? "[1]" : ""} = ${element(index)};`,
  );
  const values = places.map((index) =>
    tag === "char" ? pick(tag, index) : isTable ? `[0, ${element(index)}, 0, 0]` : element(index),
  );
  return {
    setup: [
      `${tag} ${name}[${length}]${inner}; ${fills.join(" ")}`,
      `const ${name}: ${type}[]${isTable ? "[]" : ""} = [${values}];`,
    ],
    argument: same(name),
    shown: isConst
      ? []
      : places.map((index) => (tag === "char" ? ["%s", same(`${name}[${index}]`)] : ["%d", bits(`${name}[${index}]`)])),
  };
}

function pass({ stock: { parameters }, types }: Subject, at: number, isHandle: (tag: string) => boolean): Passed {
  const parameter = parameters[at];
  const { tag, dimensions, byReference } = parameter;
  const name = `value${at}`;
  const sized = parameters.find(
    (each, index) =>
      each.dimensions[0] === 0 &&
      !(each.tag === "char" && each.isConst && each.dimensions.length === 1) &&
      findSize(parameters, index) === at,
  );
  if (parameter.variadic) return { argument: same(`${pick("char", at)}, ${pick("int", at)}, ${pick("float", at)}`) };
  if (parameters[at + 1]?.variadic) return { argument: same('"{olive}%s {teamcolor}%d {default}%.1f"') };
  if (sized)
    return { argument: same(sized.tag === "char" && sized.dimensions.length === 1 ? "round % 3 ? 64 : 6" : "3") };
  if (tag === "char" && dimensions.length === 1) {
    if (!types[at].startsWith("Ref")) return { argument: same(pick(tag, at)) };
    const text = `round % 3 ? ${pick(tag, at)} : "ab"`;
    return {
      setup: [
        `char ${name}[${dimensions[0] || 1024}]; strcopy(${name}, sizeof(${name}), ${text});`,
        `const ${name} = { value: ${text} };`,
      ],
      argument: same(name),
      shown: [["%s", [name, `${name}.value`]]],
    };
  }
  // Further on, the original would read whatever lies behind a text.
  if (parameter.name === "start" && dimensions.length === 0) return { argument: same("round % 2") };
  if (dimensions.length > 0) return array(parameter, name, at);
  if (!byReference)
    return {
      argument: tag === "int" && /len/i.test(parameter.name) ? same("2 + round % 3") : cell(tag, at, isHandle(tag)),
    };
  const [type, zero] = isHandle(tag)
    ? ["Handle | null", "null"]
    : tag === "float"
      ? ["float", "0.0"]
      : tag === "bool"
        ? ["boolean", "false"]
        : ["number", "0"];
  return {
    setup: [`${tag} ${name};`, `const ${name}: Ref<${type}> = { value: ${zero} };`],
    argument: same(name),
    shown: isHandle(tag) ? [] : [["%d", bits(name, `${name}.value`)]],
  };
}

function caseOf(subject: Subject, side: 0 | 1, isHandle: (tag: string) => boolean): string {
  const { name, role, parameters, returns, returnsArray } = subject.stock;
  const passed = parameters.map((_, at) => pass(subject, at, isHandle));
  const [owner, member] = name.split(".");
  const api = side ? "api." : "";
  const self =
    [`view_as<${owner}>`, `viewAs<api.${owner}>`][side] +
    (owner === "KeyValues" ? `(new ${api}KeyValues("tree"))` : isHandle(owner) ? "(Some())" : "(8)");
  const callee = !role || role === "static" ? api + name : `${self}.${member}`;
  const call = (count: number) =>
    role === "accessor"
      ? callee
      : `${callee}(${passed
          .slice(0, count)
          .map(({ argument }) => argument[side])
          .join(", ")})`;
  const isTruth = returns === "bool" || isHandle(returns);
  const report = (text: string) => {
    const result: Passed["shown"] =
      returns === "void" ? [] : [returnsArray ? ["%s", same(text)] : ["%d", isTruth ? same(`!!${text}`) : bits(text)]];
    const shown = passed.flatMap((each) => each.shown ?? []);
    const print = (start: string, values: typeof shown) =>
      `PrintToServer("${start}${values.map(([format]) => ` ${format}`).join("")}"${values.map(([, both]) => `, ${both[side]}`).join("")});`;
    return `${returns === "void" ? `${text};` : ""} ${print("returned", result)} ${shown.length > 0 ? print("left", shown) : ""}`;
  };
  const required = parameters.findLastIndex((each) => !each.written) + 1;
  const [whole, short] = [report(call(parameters.length)), report(call(required))];
  const body = required === parameters.length ? whole : `if (round % 4) { ${whole} } else { ${short} }`;
  return `${passed.map(({ setup }) => setup?.[side] ?? "").join(" ")} ${body}`;
}

/** Whether a case can be made up for it. */
export function isDrivable({ role, name, parameters, isPrivate }: Stock, isMadeUp: (tag: string) => boolean): boolean {
  return !isPrivate && role !== "constructor" && !name.endsWith(".set") && parameters.every(({ tag }) => isMadeUp(tag));
}

/** `includes` and `module` provide the stocks. */
export function caseSources(
  subjects: Subject[],
  includes: string[],
  module: string,
  isHandle: (tag: string) => boolean,
): Both {
  return [
    `${includes.map((name) => `#include <${name}>`).join("\n")}\n#pragma dynamic 65536\n${preludes[0]}
    ${subjects.map((each, at) => `void Case${at}(int round) { ${caseOf(each, 0, isHandle)} }`).join("\n")}
    public void OnPluginStart() { ${subjects.map((_, at) => `AddCase(Case${at});`).join("\n")} }`,
    `import * as api from "${module}";\n${preludes[1]}
    ${subjects.map((each) => `AddCase((round) => { ${caseOf(each, 1, isHandle)} });`).join("\n")}`,
  ];
}
