// An `any` is 32 bits that do not say whether they are a float. The build notes what the plugin puts into each and
// how it uses what comes out, and refuses where the two disagree.
import { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { diagnosticOn } from "../../diagnostics/compile-error.ts";
import { isLibraryFile } from "../../frontend/resolve.ts";
import { skipParentheses } from "../../frontend/syntax.ts";
import type { Native, Parameter } from "../../ir/signature.ts";
import { cast } from "../../tree/build.ts";
import type { Expr } from "../../tree/tree.ts";
import { has, withoutNullish } from "../../types/queries.ts";
import { intType, type Type } from "../../types/type.ts";
import { raiseDoubt, unlessDoubted } from "../checks/doubts.ts";
import { isInRuntime } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { perBuild, type World } from "../core/world.ts";
import { toFloat } from "../values/number-forms.ts";
import { placeOf, UseFinder, type Use } from "./any-uses.ts";
import { cellOf } from "./cells.ts";

/** Where cells are kept: a handle, a callback's data, or whatever one native reads. */
export interface Store {
  family: unknown;
  /** What tells it from the others of its family. */
  origin?: ts.Node;
  /** Whether it may be any of them, as a parameter may. */
  isVague?: boolean;
}

interface Write {
  store: Store;
  kinds: ("float" | "int")[];
  node: ts.Node;
}

interface Read {
  store: Store;
  node: ts.Node;
  /** Absent where the bits are received as a float. */
  uses?: Use[];
}

export interface Passed {
  param: Parameter;
  value: Expr;
  node: ts.Node;
}

const traffic = perBuild(() => ({ writes: [] as Write[], reads: [] as Read[] }));

const isOurs = (node: ts.Node): boolean => isInRuntime(node) || isLibraryFile(node.getSourceFile().fileName);
const holdsAny = ({ tag, form }: Parameter): boolean =>
  tag.name === "any" && ["cell", "reference", "array"].includes(form);

/** Natives that decide what another one gives, or a transaction's callbacks. */
const feeds: Record<string, string | undefined> = {
  StoreToAddress: "LoadFromAddress",
  "Transaction.AddQuery": "queryData",
  SQL_AddQuery: "queryData",
};
const sdkTypeFloat = 5;
/** Through how many stores a cell that is only passed on is followed. */
const longestRelay = 3;

export function noteWrite(world: World, store: Store, type: Type, node: ts.Node): void {
  const kinds = (["float", "int"] as const).filter((kind) => has(cellOf(type), kind));
  // Zero is the same 32 bits as either kind.
  if (kinds.length > 0 && node.getText() !== "0")
    world.effect(() => traffic(world).writes.push({ store, kinds, node }));
}

/** `node` is the parameter or the argument that receives a cell, a `Ref` or an array. */
function noteReceiver(scope: Scope, store: Store, { form }: Parameter, type: Type, node: ts.Node): void {
  const cell = cellOf(type);
  const place = ts.isParameter(node) ? node : placeOf(scope.checker, node as ts.Expression);
  const part = form === "cell" ? undefined : form === "array" ? "element" : "value";
  if (cell.kind === "float") traffic(scope.world).reads.push({ store, node });
  else if (place && has(cell, "int")) noteRead(scope.world, store, node, (finder) => finder.ofPlace(place, part));
}

/** For a function that SourceMod calls. With no store, the cells come from another plugin or the game. */
export function noteParameters(
  scope: Scope,
  params: Parameter[],
  node: ts.SignatureDeclaration,
  types: Type[],
  store: Store = { family: node },
): void {
  if (isOurs(node)) return;
  for (const [index, param] of params.slice(0, types.length).entries()) {
    const from = param.name === "queryData" ? { family: param.name } : store;
    if (holdsAny(param))
      scope.world.effect(() => noteReceiver(scope, from, param, types[index], node.parameters[index]));
  }
}

function handleStore(checker: ts.TypeChecker, written: ts.Expression): Store {
  const seen = new Set<ts.Node>();
  let origin: ts.Node = skipParentheses(written);
  while (!seen.has(origin)) {
    seen.add(origin);
    const place = placeOf(checker, origin as ts.Expression);
    if (!place) break;
    const isFixed =
      ts.getCombinedNodeFlags(place) & ts.NodeFlags.Constant ||
      ts.getCombinedModifierFlags(place) & ts.ModifierFlags.Readonly;
    const initializer = isFixed ? (place as ts.VariableDeclaration).initializer : undefined;
    origin = initializer ? skipParentheses(initializer) : place;
  }
  const family = checker.getNonNullableType(checker.getTypeAtLocation(written)).symbol;
  return { family, origin, isVague: !ts.isNewExpression(origin) };
}

/** The store of a call's `any`s: that of its callback if it has one, or else of its handle. */
function storeOf(scope: Scope, native: Native, passed: Passed[], at: ts.Node): Store {
  if (passed.some(({ param }) => param.form === "callback")) return { family: at };
  if (feeds[native.name] ?? native.name === "SDKCall") return { family: feeds[native.name] ?? native.name };
  const [first] = passed;
  const isMember = first?.node === at && ts.isPropertyAccessExpression(at);
  const isHandle = first && withoutNullish(first.value.type).kind === "handle";
  if (!isHandle || (first.node === at && !isMember)) return { family: native.name };
  return handleStore(scope.checker, isMember ? at.expression : (first.node as ts.Expression));
}

export function noteCall(scope: Scope, native: Native, passed: Passed[], result: Type, at: ts.Node): void {
  if (!isOurs(at)) scope.world.effect(() => noteTraffic(scope, native, passed, result, at));
}

function noteTraffic(scope: Scope, native: Native, passed: Passed[], result: Type, at: ts.Node): void {
  const { world } = scope;
  if (native.name === "PrepSDKCall_SetReturnInfo" && passed[0].value.kind === "constant") {
    const kinds: Write["kinds"] = [passed[0].value.value === sdkTypeFloat ? "float" : "int"];
    traffic(world).writes.push({ store: { family: "SDKCall" }, kinds, node: at });
  }
  if (!["any", "float"].includes(native.result.name) && !native.params.some(holdsAny)) return;
  const store = storeOf(scope, native, passed, at);
  // A declaration may say that what is an `any` in the include is a float.
  if (native.result.name === "float")
    traffic(world).reads.push({ store, node: at, uses: [{ as: "viewed", node: at }] });
  for (const { param, value, node } of passed.filter((each) => holdsAny(each.param) && each.node !== at)) {
    if (param.form === "cell" || param.isConst) noteWrite(world, store, value.type, node);
    else noteReceiver(scope, store, param, value.type, node);
  }
  const call = ts.isPropertyAccessExpression(at) && native.style !== "getter" ? at.parent : at;
  if (native.result.name === "any" && result.kind === "int")
    noteRead(world, store, call, (finder) => finder.ofValue(call as ts.Expression));
}

const rawBitsAt = (node: ts.Node): string => `raw bits ${node.getSourceFile().fileName} ${node.pos} ${node.end}`;

function noteRead(world: World, store: Store, node: ts.Node, find: (finder: UseFinder) => Use[]): void {
  const uses = find(new UseFinder(world.checker));
  traffic(world).reads.push({ store, node, uses });
  raiseDoubt(world, ...uses.filter((use) => use.as === "viewed").map((use) => rawBitsAt(use.node)));
}

/** An integer for a `%f` becomes a float, unless it came out of an `any` and so has a float's bits already. */
export function shownAsFloat({ world }: Scope, value: Expr, node: ts.Node): Expr {
  if (isOurs(node) || /^viewAs\b/.test(node.getText())) return value;
  return unlessDoubted(world, [rawBitsAt(node)], cast(toFloat(value), intType), () => value);
}

const isSame = (a: Store, b: Store): boolean =>
  a.origin === b.origin && (a.origin !== undefined || a.family === b.family);
const mayBeSame = (a: Store, b: Store): boolean =>
  isSame(a, b) || (a.family === b.family && (a.isVague === true || b.isVague === true));

/** Runs once all the code has been seen. */
export function checkAnyCells(world: World): void {
  const reads = traffic(world).reads.map(({ store, node, uses }) => {
    const found: Use[] = uses ?? [{ as: "viewed", node }];
    return { store, isRaw: !uses, uses: found };
  });
  // A cell that is only passed on is whatever it was where it came from.
  const sourceOf = new Map(
    reads.flatMap(({ store, uses }) => uses.filter((use) => use.as === "passed").map(({ node }) => [node, store])),
  );
  const writesTo = (store: Store, matches: typeof isSame, path: Write[] = []): Write[] =>
    traffic(world)
      .writes.filter((write) => matches(write.store, store) && !path.includes(write))
      .flatMap((write) => {
        const source = sourceOf.get(write.node);
        if (!source) return [write];
        return path.length < longestRelay ? writesTo(source, matches, [...path, write]) : [];
      });
  const find = (writes: Write[], kind: "float" | "int"): Write | undefined =>
    writes.find(({ kinds }) => kinds.includes(kind));
  const placeOfWrite = ({ node }: Write): string => Object.values(world.positionOf(node)).join(":");

  for (const { store, isRaw, uses } of reads) {
    const [possible, certain] = [writesTo(store, mayBeSame), writesTo(store, isSame)];
    const [float, integer] = [find(possible, "float"), find(possible, "int")];
    const stray = isRaw && !float ? find(certain, "int") : undefined;
    if (stray) world.findings.add(diagnosticOn(uses[0].node, refusals.integerAsFloat(placeOfWrite(stray))));
    // Where both kinds are kept and the floats are viewed as such somewhere, the author tells them apart.
    const isViewed = reads.some(
      (other) => float && mayBeSame(other.store, float.store) && other.uses.some((use) => use.as === "viewed"),
    );
    const onlyFloats = find(certain, "float") && !integer;
    const isWrong: Record<Use["as"], boolean> = {
      viewed: false,
      passed: false,
      integer: !!float && (!!onlyFloats || !isViewed),
      mixed: !!float && (!integer || !isViewed),
      // Of a cell that someone else stored, only this use says that the author takes it for a float.
      converted: !integer || (!!float && !isViewed),
    };
    const wrong = uses.find((use) => isWrong[use.as]);
    if (wrong) world.findings.add(diagnosticOn(wrong.node, refusals.floatInAny(float && placeOfWrite(float))));
  }
}
