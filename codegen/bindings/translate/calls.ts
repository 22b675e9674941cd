import { ts } from "ts-morph";
import type { Argument, Expr, ExprOf } from "../syntax.ts";
import { Unbindable } from "../write/scope.ts";
import { ArgumentWriter } from "./arguments.ts";
import { libraryCallee, type Callee, type Slot } from "./callees.ts";
import type { Context } from "./context.ts";
import { intShape, translate, valueAs } from "./expressions.ts";
import { methodOf, nativeCallee, receiver } from "./members.ts";
import { stockCallee } from "./parameters.ts";
import { cell, type Value } from "./values.ts";

type Target = Callee & { text: string };

function functionOf(context: Context, written: string): Target {
  const { scope } = context;
  if (scope.isClass(written)) {
    const result = { tag: written, dimensions: [] };
    return { ...methodOf(context, written, written), text: `new ${scope.resolve(written).text}`, result };
  }
  const entry = context.entry(written);
  if (entry?.kind === "stock") return { ...stockCallee(scope, entry), text: scope.importValue(entry) };
  // A native works on a copy of its buffer here, which is all that sets the two apart.
  const name = written === "Format" ? "FormatEx" : written;
  if (entry?.kind === "native" && name === written)
    return { ...nativeCallee(context, entry), text: scope.importValue(entry) };
  const node = scope.run.library.values.get(name);
  if (!node || !ts.isFunctionDeclaration(node)) throw new Unbindable(scope.whyUnknown(name));
  return { ...libraryCallee(node, scope), text: scope.importProvided(name) };
}

function targetOf(context: Context, callee: Expr): Target {
  if (callee.kind === "name") return functionOf(context, callee.name);
  if (callee.kind !== "member") throw new Unbindable("it calls what is no function");
  const { scope } = context;
  const { object } = callee;
  const isStatic = object.kind === "name" && !context.local(object.name) && scope.isClass(object.name);
  const self = isStatic ? cell(scope.resolve(object.name).text, object.name) : translate(context, object);
  if (callee.name === "Close" && context.types.isHandle(self.tag))
    return { slots: [], result: { tag: "void", dimensions: [] }, text: `${receiver(context, self)}.Close` };
  const method = methodOf(context, self.tag, callee.name);
  return { ...method, text: `${receiver(context, self)}.${method.name}` };
}

/** By the place of their parameters, with gaps where one is left out. */
function arranged(slots: Slot[], args: Argument[]): (Expr | undefined)[] {
  const places: (Expr | undefined)[] = slots.filter(({ form }) => form !== "variadic").map(() => undefined);
  args.forEach(({ name, value }, index) => {
    const at = name === undefined ? index : slots.findIndex((slot) => slot.name === name);
    if (at < 0 || (at >= slots.length && slots.at(-1)?.form !== "variadic"))
      throw new Unbindable(`it passes ${name ?? "a value"}, which the function does not take`);
    places[at] = value;
  });
  return places;
}

/** SourcePawn's takes the place of the stock's own further values, and ours takes those values. */
function formatOwnValues(context: Context, args: Argument[]): Value {
  const { owner, scope } = context;
  const node = scope.run.library.values.get("VFormat") as ts.FunctionDeclaration;
  const slots = libraryCallee(node, scope).slots.slice(0, 3);
  const first = args[3]?.value && valueAs(context, args[3].value, intShape).constant;
  const place = owner.kind === "stock" && owner.parameters.at(-1)?.variadic && owner.parameters.length;
  if (!place || first !== place + Number(!!context.local("this")))
    throw new Unbindable("its VFormat does not start at its own further values");
  const writer = new ArgumentWriter(context, slots, arranged(slots, args.slice(0, 3)));
  return cell(`${scope.importProvided("VFormat")}(${writer.texts().join(", ")}, args)`, "int");
}

export function call(context: Context, { callee, args }: ExprOf<"call">): Value {
  if (callee.kind === "name" && callee.name === "VFormat") return formatOwnValues(context, args);
  const { text, slots, result } = targetOf(context, callee);
  const writer = new ArgumentWriter(context, slots, arranged(slots, args));
  const value = { ...cell(writer.around(`${text}(${writer.texts().join(", ")})`), result.tag), ...result };
  // This tells the compiler that whichever use follows is meant.
  return result.tag === "any" && result.dimensions.length === 0
    ? context.types.view(value, { tag: "any", dimensions: [] })
    : value;
}
