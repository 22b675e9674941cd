import type { Expr, Stmt } from "./tree.ts";

export type Node = Expr | Stmt;

const none: Node[] = [];

/** What is directly inside a node. A handler or a clean-up comes before its body, at any point of which it may run. */
export function childrenOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case "unary":
      return [node.operand];
    case "binary":
      return [node.left, node.right];
    case "conditional":
      return [node.test, node.then, node.otherwise];
    case "sequence":
      return [...node.statements, node.value];
    case "call":
      return node.closure ? [node.closure, ...node.args] : node.args;
    case "linked":
      return node.args;
    case "native":
      return node.args.flatMap((part) =>
        part.kind === "value" ? part.value : part.kind === "slice" ? part.index : [],
      );
    case "allocate":
      return node.values ?? none;
    case "isShape":
      return [node.object];
    case "load":
      return [node.base, node.offset];
    case "store":
      return [node.base, node.offset, node.value];
    case "if":
      return [node.test, ...node.then, ...node.otherwise];
    case "switch":
      return [node.value, ...node.cases.flatMap(({ body }) => body), ...node.otherwise];
    case "loop":
    case "block":
      return node.body;
    case "catch":
      return [...node.handler, ...node.body];
    case "finally":
      return [...node.cleanup, ...node.body];
    case "constant":
    case "get":
      return none;
    default:
      return "value" in node ? [node.value] : none;
  }
}
