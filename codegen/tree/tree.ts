import type { Native } from "../ir/signature.ts";
import type {
  BinaryOperator,
  Entry,
  Inlining,
  Label,
  LinkedFunction,
  Meaning,
  NativeArgument,
  Position,
  Storage,
  Support,
  UnaryOperator,
} from "../ir/ir.ts";
import type { ClassType, Type } from "../types/type.ts";

// The typed tree: what elaboration makes of the source. Generics are instantiated, conversions and dispatch are
// spelled out, and sugar is gone. Closures, exceptions and the order of operands are left to lowering.

export interface Variable {
  name: string;
  file?: string;
  doc?: string;
  type: Type;
  /** Absent on a global. */
  owner?: Func;
  /** The source offset from which it has its value. A closure made before that must share it, not copy it. */
  readyAt: number;
  /** These three are set only on a local. */
  isAssigned?: boolean;
  isCaptured?: boolean;
  isCapturedEarly?: boolean;
  storage?: Storage;
  isPublic?: boolean;
  /** A top-level `const`. */
  isSteady?: boolean;
  /** Its value for good, which reads use in its place. */
  constant?: Constant;
  /** The value that a global has when the plugin loads. */
  initial?: Constant;
  /** The closure that this constant holds. */
  closure?: Shape;
}

export interface Func {
  name: string;
  title?: string;
  doc?: string;
  at: Position;
  params: Variable[];
  result: Type;
  body: Stmt[];
  mayInline: boolean;
  prefersInline?: Inlining;
  /** Present on a closure: the variables of enclosing functions that it uses. */
  captures?: Variable[];
  /** Present on an async function or a generator: the variable that holds what it returns whenever it stops. */
  promise?: Variable;
  entry?: Entry;
  /** Present on a method of a class. */
  owner?: ClassType["declaration"];
}

export interface Slot {
  name: string;
  type(): Type;
  /** In an object literal, a method or accessor that takes the object first. A hidden slot is the compiler's own. */
  role?: "method" | "getter" | "setter" | "hidden";
  /** An optional field that the literal left out. */
  isAbsent?: boolean;
}

/** One layout of heap object: a class, an object literal or a closure. */
export interface Shape {
  type: Type;
  slots: Slot[];
  func?: Func;
  /** The keys that its literal wrote, in that order. */
  order?: string[];
  /** Set where the keys are known only once an object is made. A dictionary has no slots for them. */
  origin?: "dictionary" | "spread" | "parsed";
}

export interface Constant {
  kind: "constant";
  type: Type;
  value: number | string | boolean | null | undefined;
  meaning?: Meaning;
}

/** Numbers that are known only when the whole program is. */
export type Setting =
  | "heapStart"
  | "heapEnd"
  | "marksStart"
  | "rootsEnd"
  | "handlersStart"
  | "handlersEnd"
  | "heapKilobytes"
  | "collectAlways"
  | "showAllocations";

/** The arrays that all plugins have: the heap as cells and as bytes, and the collector's table of layouts. */
export type Memory = "heap" | "text" | "layouts";

export type Argument = NativeArgument<Expr, Variable | Memory, Func>;

export type Expr =
  | Constant
  | ({ type: Type } & (
      | { kind: "setting"; name: Setting }
      | { kind: "get"; variable: Variable }
      | { kind: "set"; variable: Variable; value: Expr }
      | { kind: "unary"; operator: UnaryOperator; operand: Expr }
      | { kind: "binary"; operator: BinaryOperator; left: Expr; right: Expr }
      | { kind: "conditional"; test: Expr; then: Expr; otherwise: Expr }
      | { kind: "sequence"; statements: Stmt[]; value: Expr }
      /** The same bits under another type. */
      | { kind: "cast"; value: Expr }
      | { kind: "call"; func: Func; args: Expr[]; closure?: Expr; at?: Position }
      | { kind: "linked"; name: LinkedFunction; args: Expr[] }
      | { kind: "native"; native: Native; args: Argument[]; at?: Position }
      /** A closure's slots are its captures. A slot without a value starts as zero. */
      | { kind: "allocate"; shape: Shape; values?: Expr[] }
      /** Whether a heap object is an instance of a class, or a function. */
      | { kind: "isShape"; object: Expr; of: ClassType | "function" }
      | { kind: "load"; array: Variable | Memory; base: Expr; offset: Expr }
      | { kind: "store"; array: Variable | Memory; base: Expr; offset: Expr; value: Expr }
      | { kind: "currentFrame" }
    ));

export interface Case {
  matches: (number | Shape)[];
  meanings?: Meaning[];
  body: Stmt[];
}

export type Stmt = { at?: Position } & (
  | { kind: "evaluate"; value: Expr }
  | { kind: "initialize"; variable: Variable; value: Expr }
  | { kind: "if"; test: Expr; then: Stmt[]; otherwise: Stmt[] }
  /** A switch over shapes has a case for every shape that can arrive, unless it `isPartial`. */
  | { kind: "switch"; value: Expr; cases: Case[]; otherwise: Stmt[]; isPartial?: boolean }
  | { kind: "loop"; label: Label; body: Stmt[] }
  /** `variables` come into being each time the block is entered. */
  | { kind: "block"; label?: Label; variables?: Variable[]; body: Stmt[] }
  /** Gives a loop's variables new homes, so that closures keep those of their own turn. */
  | { kind: "renew"; variables: Variable[] }
  | { kind: "break"; label: Label }
  | { kind: "return"; value: Expr }
  | { kind: "throw"; value: Expr }
  | { kind: "catch"; body: Stmt[]; error: Variable; handler: Stmt[] }
  | { kind: "finally"; body: Stmt[]; cleanup: Stmt[] }
  | { kind: "keep"; value: Expr }
  | { kind: "suspend" }
);

export interface TypedProgram {
  entries: Func[];
  shapes: Shape[];
  support: Support<Func, Variable>;
}
