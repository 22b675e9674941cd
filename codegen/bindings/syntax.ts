// The code of a stock, with SourcePawn's old and new syntax brought to one form.
import type { Constant } from "./model.ts";

/** `_` has no value, and `.name = value` has a name. */
export interface Argument {
  name?: string;
  value?: Expr;
}

export type Expr =
  | { kind: "literal"; constant: Constant }
  | { kind: "name"; name: string }
  | { kind: "unary"; operator: string; operand: Expr }
  | { kind: "step"; operator: string; operand: Expr; isPrefix: boolean }
  | { kind: "binary"; operator: string; left: Expr; right: Expr }
  /** `operator` is what comes before the `=`. */
  | { kind: "assign"; operator: string; target: Expr; value: Expr }
  | { kind: "conditional"; test: Expr; then: Expr; otherwise: Expr }
  | { kind: "call"; callee: Expr; args: Argument[] }
  | { kind: "newArray"; tag: string; sizes: Expr[] }
  /** Only `sizeof` takes one with no index. */
  | { kind: "index"; array: Expr; index?: Expr }
  | { kind: "member"; object: Expr; name: string }
  /** `Struct::field` */
  | { kind: "offset"; struct: string; field: string }
  | { kind: "view"; tag: string; operand: Expr }
  | { kind: "sizeof"; operand: Expr }
  /** `{1, 2}`, or `{1, 2, ...}` if it `continues`. */
  | { kind: "list"; items: Expr[]; continues: boolean };

export interface Local {
  name: string;
  tag: string;
  sizes: (Expr | undefined)[];
  initial?: Expr;
  isConst: boolean;
}

export type Stmt =
  | { kind: "block"; body: Stmt[] }
  | { kind: "declare"; locals: Local[]; isStatic: boolean }
  | { kind: "evaluate"; value: Expr }
  | { kind: "delete"; value: Expr }
  | { kind: "return"; value?: Expr }
  | { kind: "if"; test: Expr; then: Stmt; otherwise?: Stmt }
  | { kind: "loop"; start?: Stmt; test?: Expr; step?: Expr; body: Stmt; testsLast?: boolean }
  /** The default has no labels. */
  | { kind: "switch"; value: Expr; cases: { labels: Expr[]; body: Stmt }[] }
  | { kind: "break" | "continue" };

export type ExprOf<Kind> = Extract<Expr, { kind: Kind }>;
export type StmtOf<Kind> = Extract<Stmt, { kind: Kind }>;

/** Whether working it out twice could differ from doing so once. */
export function hasEffects(node: unknown): boolean {
  if (typeof node !== "object" || node === null) return false;
  return ["call", "assign", "step"].includes((node as Expr).kind) || Object.values(node).some(hasEffects);
}
