// An enum struct as a class. Natives take it as cells, which `toCells` and `fromCells` make and read.
import type { Stock, Struct } from "../model.ts";
import { docComment } from "../write/comments.ts";
import { identifier, typeIdentifier, type Scope } from "../write/scope.ts";
import { Context } from "./context.ts";
import { functionName, memberSignature } from "./functions.ts";
import { indented } from "./statements.ts";
import { cell, isText, type Shape } from "./values.ts";

type Field = Struct["fields"][number];

const shapeOf = ({ types }: Context, { tag, dimensions }: Field): Shape => ({
  tag,
  dimensions,
  isNullable: dimensions.length === 0 && types.isHandle(tag),
});

/** The statements that write a field into `cells`, and that read it from there. */
function transfers(context: Context, field: Field): [write: string, read: string] {
  const { scope, types } = context;
  const [length] = field.dimensions;
  const [whole, start] = [`this.${identifier(field.name)}`, `at + ${field.offset}`];
  if (isText(field))
    return [
      `${scope.helper("packText")}(cells, ${start}, ${whole}, ${length});`,
      `${whole} = ${scope.helper("unpackText")}(cells, ${start}, ${length});`,
    ];
  const inner = scope.structOf(field.tag);
  const each = length ? `for (let index = 0; index < ${length}; index++) ` : "";
  const [place, at] = length
    ? [`${whole}[index]`, `${start} + index${inner ? ` * ${inner.size}` : ""}`]
    : [whole, start];
  if (inner) return [`${each}${place}.toCells(cells, ${at});`, `${each}${place}.fromCells(cells, ${at});`];
  const shape = { ...shapeOf(context, field), dimensions: [] };
  const written = types.convert({ ...cell(place, field.tag), ...shape }, { tag: "any", dimensions: [] });
  return [
    `${each}cells[${at}] = ${written.text};`,
    `${each}${place} = ${types.convert(cell(`cells[${at}]`, "any"), shape).text};`,
  ];
}

function method(scope: Scope, stock: Stock): string[] {
  const { parameters, returns, passed } = memberSignature(scope, stock);
  return [
    "",
    ...docComment(stock.doc, [], stock.deprecated),
    `${identifier(stock.name.split(".")[1])}(${parameters}): ${returns} {`,
    `  ${returns === "void" ? "" : "return "}${functionName(stock)}(${["this", ...passed].join(", ")});`,
    "}",
  ];
}

export function writeStruct(scope: Scope, struct: Struct): string[] {
  const context = new Context(scope, struct);
  const { types } = context;
  const fields = struct.fields.map((field) => {
    const shape = shapeOf(context, field);
    return `${identifier(field.name)}: ${types.nameOf(shape)} = ${types.zeroOf(shape)};`;
  });
  const both = struct.fields.map((field) => transfers(context, field));
  const members = [
    `static readonly cellCount = ${struct.size};`,
    ...fields,
    ...scope.boundMembers(struct.name).flatMap((stock) => method(scope, stock)),
    "",
    "toCells(cells: number[] = [], at = 0): number[] {",
    ...indented([...both.map(([write]) => write), "return cells;"]),
    "}",
    "",
    "fromCells(cells: readonly number[], at = 0): void {",
    ...indented(both.map(([, read]) => read)),
    "}",
  ];
  const head = `export class ${typeIdentifier(struct.name)} {`;
  return [
    ...docComment(struct.doc, [], struct.deprecated),
    head,
    ...indented(members).map((line) => line.trimEnd()),
    "}",
  ];
}
