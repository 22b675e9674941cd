import type { Native, Dependency } from "./signature.ts";

/** What a 32-bit cell holds. Only `tagged` cells can point into the heap; `codegen/runtime/layout.ts` has the tags. */
export type CellType = "int" | "float" | "bool" | "tagged";

export interface Position {
  file: string;
  line: number;
}

/** The SourcePawn form of a variable that is shared with natives or callers. */
export interface Storage {
  form: "cell" | "reference" | "cells" | "text";
  /** The SourcePawn type name. */
  tag: string;
  /** In elements. Absent on a parameter of any length. */
  size?: number;
  isConst?: boolean;
}

/**
 * What a constant stands for. Only the printer reads it. Folding may since have moved the constant away from `value`,
 * as when an index is added to a field's offset.
 */
export interface Meaning {
  kind: "field" | "shape" | "member" | "constant" | "static";
  value: number;
  name: string;
  /** The class or type of a field, or the enum of a member. */
  owner?: string;
  doc?: string;
  /** Whether a member's enum is one of `lib/sourcemod`, which follow the includes. */
  isBound?: boolean;
}

export interface Variable {
  name: string;
  /** Where a global is declared, and its doc comment. */
  file?: string;
  doc?: string;
  type: CellType;
  isGlobal?: boolean;
  storage?: Storage;
  /** A global's cells when the plugin loads; the rest are zero. */
  initial?: number[];
  /** SourceMod finds this global by name and may write it. */
  isPublic?: boolean;
  /** The cells of the heap. A plugin may have an array of its own with that name. */
  isHeap?: boolean;
  /** A top-level `const`: any two reads of it that get past its declaration give the same. */
  isSteady?: boolean;
  /** Of a reference that the writer makes: the local that holds its address, and whose field it is. */
  through?: { address: Variable; object: Variable };
}

export type Comparison = "==" | "!=" | "<" | "<=" | ">" | ">=";
export type BinaryOperator = Comparison | "+" | "-" | "*" | "/" | "%" | "&" | "|" | "^" | "<<" | ">>" | ">>>";
export type UnaryOperator = "-" | "!" | "negateFloat" | "toFloat";

export type NativeArgument<Value, Name, Callee> =
  | { kind: "value"; value: Value }
  | { kind: "literal"; text: string }
  /** The array from this index on. */
  | { kind: "slice"; array: Name; index: Value }
  /** The variable itself, for the native to read or write. */
  | { kind: "variable"; variable: Name }
  /** Without one, `INVALID_FUNCTION`. */
  | { kind: "function"; func?: Callee };

export type Argument = NativeArgument<Expr, Variable, Func>;

/**
 * Expressions never depend on the order of their operands: lowering gives each call a statement of its own, and
 * only the last pass nests calls again, where order cannot matter.
 */
/** An object that the plugin has from the start: a text, the shape of a closure, or the bits of a boxed double. */
export type Static = string | number | bigint;

export type Expr =
  /** A float is held as its bits. */
  | { kind: "constant"; type: CellType; value: number; meaning?: Meaning }
  /** The address of a string or an empty object that exists from the start. */
  | { kind: "static"; content: Static }
  | { kind: "variable"; variable: Variable }
  | { kind: "element"; array: Variable; index: Expr }
  | { kind: "unary"; operator: UnaryOperator; operand: Expr }
  | { kind: "binary"; operator: BinaryOperator; isFloat: boolean; left: Expr; right: Expr }
  | { kind: "conditional"; test: Expr; then: Expr; otherwise: Expr }
  | { kind: "call"; func: Func; args: Expr[] }
  | { kind: "native"; native: Native; args: Argument[] };

export interface Label {
  name: string;
}

export interface Case {
  values: number[];
  meanings?: Meaning[];
  body: Stmt[];
}

/** What reaches a handler. `codegen/runtime/handlers.ts` says what faults and aborts are. */
export type Role =
  /** Only what `throw` throws: a fault is better logged where it happens. */
  | "report"
  /** Every error. After an abort its function is gone, so the handler runs by itself. */
  | "detach"
  /** Every error. After an abort, its async function goes on from the handler. */
  | "resume";

export type Stmt = { at: Position } & (
  | { kind: "assign"; variable: Variable; value: Expr }
  | { kind: "store"; array: Variable; index: Expr; value: Expr }
  | { kind: "evaluate"; value: Expr }
  | { kind: "if"; test: Expr; then: Stmt[]; otherwise: Stmt[] }
  | { kind: "switch"; value: Expr; cases: Case[]; otherwise: Stmt[] }
  /** Repeats until something breaks out. */
  | { kind: "loop"; label: Label; body: Stmt[] }
  | { kind: "block"; label: Label; body: Stmt[] }
  | { kind: "break"; label: Label }
  | { kind: "return"; value?: Expr }
  /** Any call in the body may lead to the handler, which starts by reading `thrown`. Gone once throws are routed. */
  | { kind: "try"; role: Role; body: Stmt[]; handler: Stmt[] }
  | { kind: "throw"; value: Expr }
  /** The value must survive collection up to here. The printer never sees one. */
  | { kind: "keep"; value: Expr }
  /** An async function stops here, giving its promise, until it is resumed. Gone once coroutines are split. */
  | { kind: "suspend"; value: Expr }
);

export interface Entry {
  /** A forward's own name. Callbacks have none. */
  name?: string;
  resultTag: string;
  /** Whether SourceMod may be the caller, so that the runtime must note the way in and out. */
  isGuarded: boolean;
  /** Where a forward comes from. */
  include?: string;
  dependency?: Dependency;
  /** SourceMod's includes that declare its types. */
  includes: string[];
}

/** Where a function is inlined, whatever its size. */
export type Inlining = "always" | "in loops";

export interface Func {
  /** As a stack trace shows it. */
  name: string;
  /** Tells it from others of that name, in the `.sp`: a callback has the name of what it handles. */
  title?: string;
  doc?: string;
  at: Position;
  params: Variable[];
  result: CellType | "void";
  body: Stmt[];
  /** Runtime or generated code, which a stack trace can do without. */
  mayInline: boolean;
  prefersInline?: Inlining;
  entry?: Entry;
  coroutine?: { frame: Variable };
  /** Of a method: the shapes of its class and of those that inherit from it. */
  receivers?: number[];
  /** For the writer, if a collection can come while it runs: the locals whose objects must survive one. */
  roots?: ReadonlySet<Variable>;
  /** Kept by `surveyOf`. */
  survey?: { readonly body: readonly Stmt[] };
}

/** Functions that only the last passes can write. */
export type LinkedFunction = "markGlobals" | "resumeFrame" | "rescue";

/** The parts of the runtime that lowering and the passes use on their own account. */
export interface Support<F = Func, V = Variable> {
  allocate: F;
  mark: F;
  enter: F;
  leave: F;
  markFrames: F;
  markRootStack: F;
  growRoots: F;
  forgetDeadRoots: F;
  dropRootsTo: F;
  hasHandlers: F;
  raise: F;
  catchFault: F;
  pushLevel: F;
  popLevel: F;
  unwindTo: F;
  unwindInner: F;
  nestedTooDeeply: F;
  thrown: V;
  isThrowing: V;
  handlerTop: V;
  messageRoom: V;
  rootTop: V;
  rootMark: V;
  markOptional: Native;
}

export interface PluginDescription {
  name: string;
  author: string;
  description: string;
  version: string;
  url: string;
}

export interface Program {
  name: string;
  description: PluginDescription;
  functions: Func[];
  globals: Variable[];
  natives: Native[];
  /** SourceMod's own includes that declare what the program uses. */
  includes: string[];
  dependencies: (Dependency & { isRequired: boolean; include?: string })[];
  stackCells: number;
  /** The heap as cells, and as bytes. A back end that can see one memory as both may lay them over each other. */
  heap: Variable;
  text: Variable;
  /** Set while an exception is on its way. */
  isThrowing: Variable;
  /** The objects that exist from the start, by address: a string's text, or the shape of one with no slots. */
  statics: Map<number, Static>;
  /** By number. */
  shapes: Meaning[];
}

export interface PluginSettings extends PluginDescription {
  libraries: string[];
  optional: string[];
  include: string;
  folder: string;
  /** Absent where the author leaves it to the compiler. */
  heapKilobytes?: number;
  stackKilobytes?: number;
}
