// A template whose text is only looked at, passed down and given to natives needs no place in the heap. It is written
// into the one string that the runtime keeps for that, unless it is too long or the plugin has been re-entered.
import { remember } from "../../lib/support/remember.ts";
import { assign, binary, call, constant, named, offset, read, splitOffset, temporary, when } from "../ir/build.ts";
import type { Argument, Expr, Func, Meaning, Stmt, Variable } from "../ir/ir.ts";
import type { Lowered } from "../ir/lowered.ts";
import { isFormatter, isFromLibrary, isFromRuntime } from "../ir/origins.ts";
import { mapHeads, rewrite, rewriteExpr } from "../ir/rewrite.ts";
import { surveyOf, type Call } from "../ir/survey.ts";
import { eachStatement } from "../ir/walk.ts";
import { hashAt, lengthAt, messageAt, shapeAt, stringHeader, stringShape } from "../runtime/layout.ts";
import { callOf, callsIn } from "./call-graph.ts";
import { Escapes, type Course } from "./escapes.ts";
import { inlineInLoops } from "./inline.ts";
import { MessageLives } from "./message-lives.ts";

type NativeCall = Extract<Call, { kind: "native" }>;

/** A text that ends this near to the limit may have been cut, if only before a character of several bytes. */
const margin = 4;

const nameOf = (name: string, value: number): Meaning => ({ kind: "constant", name, value });
const message = constant(messageAt, "tagged", nameOf("message", messageAt));
const lengthField = nameOf("lengthAt", lengthAt);
const messageText = named(nameOf("messageText", (messageAt + stringHeader) * 4));

/** It takes what the formatter takes, and leaves to that what does not fit. */
function messageWriterFor(formatter: Func, { memory, support: { messageRoom } }: Lowered): Func {
  const { at } = formatter;
  const params = formatter.params.map((param) => ({ ...param }));
  const [format, , ...parts] = params.map(read);
  const bytesAt = (index: Expr): Argument => ({ kind: "slice", array: memory.text, index });
  const bytesOf = (text: Expr): Argument => bytesAt(binary("<<", offset(text, stringHeader), constant(2)));
  const passed = parts.map((value, index): Argument =>
    params[index + 2].type === "tagged" ? bytesOf(value) : { kind: "value", value },
  );
  const { native } = callsIn(formatter).find(
    (each) => each.kind === "native" && each.native.name === "FormatEx",
  ) as NativeCall;
  const args: Argument[] = [
    bytesAt(messageText),
    { kind: "value", value: read(messageRoom) },
    bytesOf(format),
    ...passed,
  ];
  const [length, text] = [temporary("int", "length"), temporary("tagged", "text")];
  const body: Stmt[] = [
    assign(length, { kind: "native", native, args }, at),
    when(
      binary(">=", offset(read(length), margin), read(messageRoom)),
      [assign(text, call(formatter, ...params.map(read)), at)],
      [memory.store(message, lengthField, read(length), at), assign(text, message, at)],
      at,
    ),
    { kind: "return", value: read(text), at },
  ];
  return { ...formatter, name: formatter.name.replace("format", "message"), params, body, survey: undefined };
}

/** The templates whose strings are kept by nothing. */
function passingTemplates(functions: Func[]): Map<Stmt, Course> {
  const escapes = new Escapes();
  const found = new Map<Stmt, Course>();
  const isTemplate = (each?: Call): boolean => each?.kind === "call" && isFormatter(each.func);
  // The runtime's own are for errors, and not worth the code.
  for (const func of functions.filter((each) => callsIn(each).some(isTemplate) && !isFromRuntime(each.at))) {
    eachStatement(func.body, (statement) => {
      if (statement.kind !== "assign" || !isTemplate(callOf(statement))) return;
      const course = escapes.courseOf(func, statement.variable);
      if (!course.escapes && !course.isReturned) found.set(statement, course);
    });
  }
  return found;
}

/** Gives the writers that it has made. */
function writeMessagesInPlace(functions: Func[], program: Lowered): Func[] {
  const { memory, entries } = program;
  const templates = passingTemplates(functions);
  if (templates.size === 0) return [];
  const lives = new MessageLives(functions, templates);
  const owners = new Map<Func, Course[]>();
  for (const course of templates.values()) remember(owners, course.func, () => []).push(course);
  const safe = new Set([...owners].flatMap(([func, courses]) => lives.safeAmong(func, courses)));
  if (safe.size === 0) return [];

  const writers = new Map<Func, Func>();
  for (const func of owners.keys()) {
    func.body = rewrite(func.body, (statement) => {
      const course = templates.get(statement);
      if (!course || !safe.has(course) || statement.kind !== "assign" || statement.value.kind !== "call")
        return statement;
      const { variable, value, at } = statement;
      const writer = remember(writers, value.func, () => messageWriterFor(value.func, program));
      const written = assign(variable, call(writer, ...value.args), at);
      return course.isWritten ? [memory.store(message, nameOf("hashAt", hashAt), constant(0), at), written] : written;
    });
  }
  const [load] = entries;
  load.body = [memory.store(message, shapeAt, named(memory.shapeNames[stringShape]), load.at), ...load.body];
  return [...writers.values()];
}

/** Where a writer has been inlined, the message's length is at hand, and need not be read back. */
function reuseLengths(func: Func, { memory }: Lowered): void {
  const lengths = new Map<Variable, Variable>();
  const noting = rewrite(func.body, (statement) => {
    if (statement.kind !== "if" || statement.otherwise.length !== 2) return statement;
    const [note, take] = statement.otherwise;
    if (note.kind !== "store" || note.value.kind !== "variable" || take.kind !== "assign" || take.value !== message)
      return statement;
    const text = take.variable;
    if (surveyOf(func).usage.get(text)!.writes !== 2 || func.params.includes(text)) return statement;
    lengths.set(text, note.value.variable);
    const measure = assign(note.value.variable, memory.load(read(text), lengthField), take.at);
    return when(statement.test, [...statement.then, measure], statement.otherwise, statement.at);
  });
  if (lengths.size === 0) return;
  const reuse = (part: Expr): Expr => {
    const [base, cell] = part.kind === "element" && part.array.isHeap ? splitOffset(part.index) : [];
    const length = cell === lengthAt && base?.kind === "variable" && lengths.get(base.variable);
    return length ? read(length) : part;
  };
  const measures = new Set(lengths.values());
  func.body = rewrite(noting, (statement) =>
    statement.kind === "assign" && measures.has(statement.variable)
      ? statement
      : mapHeads(statement, (head) => rewriteExpr(head, reuse)),
  );
}

/** Chooses where each template is written, and inlines those in the author's short loops. */
export function settleTemplates(functions: Func[], program: Lowered): void {
  const formatters = functions.filter(isFormatter);
  if (formatters.length === 0) return;
  const chosen = new Set([...formatters, ...writeMessagesInPlace(functions, program)]);
  for (const func of functions) if (!isFromLibrary(func.at) && inlineInLoops(func, chosen)) reuseLengths(func, program);
}
