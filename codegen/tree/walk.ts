import type { Argument, Expr, Stmt } from "./tree.ts";

export type Node = Expr | Stmt;
export type Visit = (node: Node) => void;

export function visitAll(nodes: readonly Node[], visit: Visit): void {
  for (let index = 0; index < nodes.length; index++) visit(nodes[index]);
}

function visitArguments(args: Argument[], visit: Visit): void {
  for (const part of args) {
    if (part.kind === "value") visit(part.value);
    else if (part.kind === "slice") visit(part.index);
  }
}

/**
 * Visits what is directly inside a node. A handler or a clean-up comes before its body, at any point of which it may
 * run. Each build goes through its whole tree, replayed or not, so this makes no lists.
 */
export function visitChildren(node: Node, visit: Visit): void {
  switch (node.kind) {
    case "constant":
    case "get":
      return;
    case "loop":
    case "block":
      return visitAll(node.body, visit);
    case "call":
      if (node.closure) visit(node.closure);
      return visitAll(node.args, visit);
    case "sequence":
      visitAll(node.statements, visit);
      return visit(node.value);
    case "binary":
      visit(node.left);
      return visit(node.right);
    case "if":
      visit(node.test);
      visitAll(node.then, visit);
      return visitAll(node.otherwise, visit);
    case "load":
      visit(node.base);
      return visit(node.offset);
    case "store":
      visit(node.base);
      visit(node.offset);
      return visit(node.value);
    case "conditional":
      visit(node.test);
      visit(node.then);
      return visit(node.otherwise);
    case "unary":
      return visit(node.operand);
    case "linked":
      return visitAll(node.args, visit);
    case "native":
      return visitArguments(node.args, visit);
    case "allocate":
      return node.values && visitAll(node.values, visit);
    case "isShape":
      return visit(node.object);
    case "switch":
      visit(node.value);
      for (const { body } of node.cases) visitAll(body, visit);
      return visitAll(node.otherwise, visit);
    case "catch":
      visitAll(node.handler, visit);
      return visitAll(node.body, visit);
    case "finally":
      visitAll(node.cleanup, visit);
      return visitAll(node.body, visit);
    default:
      if ("value" in node) visit(node.value);
  }
}
