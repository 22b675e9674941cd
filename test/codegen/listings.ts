// The typed tree, the IR and bytecode as text, as far as the architecture page needs them.
import type * as ir from "../../codegen/ir/ir.ts";
import type * as tree from "../../codegen/tree/tree.ts";
import { instructionCells, Op } from "../../lib/formats/smx/opcodes.ts";
import { readSmx } from "../../lib/formats/smx/read.ts";

type Func = tree.Func | ir.Func;
type Node = tree.Stmt | tree.Expr | tree.Argument | ir.Stmt | ir.Expr | ir.Argument;

const functionName = (name: string) => (name.includes(" ") ? `<${name}>` : name);

function findFunction(entries: Func[], title: string): Func {
  const found = new Set<unknown>(entries);
  for (const part of found) {
    if (typeof part !== "object" || part === null) continue;
    if ("body" in part && "title" in part && part.title === title) return part as Func;
    for (const [key, inner] of Object.entries(part)) if (key !== "type" && key !== "result") found.add(inner);
  }
  throw new Error(`No function has the title ${title}`);
}

/** The function of this title, which the entries reach. Temporaries are numbered. */
export function listingOf(entries: Func[], title: string): string {
  const temporaries: unknown[] = [];
  const nameOf = (variable: { name: string }) => {
    if (variable.name !== "temp") return variable.name;
    return `t${temporaries.indexOf(variable) + 1 || temporaries.push(variable)}`;
  };
  const all = (nodes: Node[], separator: string) => nodes.map(show).filter(Boolean).join(separator);

  function show(node: Node): string {
    switch (node.kind) {
      case "block":
        return all(node.body, "\n");
      case "evaluate":
      case "value":
        return show(node.value);
      case "initialize":
      case "assign": {
        const { type } = node.variable;
        return `${nameOf(node.variable)}: ${typeof type === "string" ? type : type.kind} = ${show(node.value)}`;
      }
      case "sequence":
        return `(${all([...node.statements, node.value], "; ")})`;
      case "get":
      case "variable":
        return nameOf(node.variable as { name: string });
      case "constant":
        return JSON.stringify(node.value);
      case "static":
        return JSON.stringify(node.content);
      case "call":
        return `${functionName(node.func.name)}(${all(node.args, ", ")})`;
      case "native":
        return `native ${node.native.name}(${all(node.args, ", ")})`;
      case "binary":
        return `${show(node.left)} ${node.operator} ${show(node.right)}`;
      case "conditional":
        return `${show(node.test)} ? ${show(node.then)} : ${show(node.otherwise)}`;
      case "element":
        return `${node.array.name}[${show(node.index)}]`;
      case "store":
        if ("index" in node) return `${node.array.name}[${show(node.index)}] = ${show(node.value)}`;
        break;
      case "return":
        return node.value ? `return ${show(node.value)}` : "return";
    }
    throw new Error(`A listing has no form for ${node.kind}`);
  }
  return all(findFunction(entries, title).body, "\n");
}

/** The instructions from a line to the end of the function of this name that has that line. */
export function bytecodeOf(smx: Uint8Array, name: string, line: number): string {
  const { code, methods, lines } = readSmx(smx);
  const methodAt = (at: number) => methods.find(({ address, end }) => address <= at && at < end)!;
  const start = lines.find((entry) => entry.line === line && methodAt(entry.address).name === name)!.address;
  const { end } = methodAt(start);
  const instructions = [];
  for (let cell = start / 4; cell < end / 4; cell += instructionCells(code, cell)!) {
    const [op, ...operands] = code.slice(cell, cell + instructionCells(code, cell)!);
    const callee = op === Op.CALL && methods.find((method) => method.address === operands[0]);
    instructions.push([Op[op], ...(callee ? [functionName(callee.name)] : operands)].join(" "));
  }
  return instructions.join("\n");
}
