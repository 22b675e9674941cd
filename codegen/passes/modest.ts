// SourcePawn takes and clears all of a plugin's memory when it loads it, and that cannot grow. So a plugin gets less
// than the default only on proof that it needs less: its author's code has no loop or recursion, keeps no reference
// from one call to the next, and calls only what is known to be as modest.
import { splitOffset } from "../ir/build.ts";
import type { Expr, Func, Stmt, Variable } from "../ir/ir.ts";
import type { Lowered } from "../ir/lowered.ts";
import { isFormatter, isFromLibrary, isGenerated } from "../ir/origins.ts";
import { surveyOf, type Call } from "../ir/survey.ts";
import { eachExpr, eachStatement, someStatement } from "../ir/walk.ts";
import { callOf, callsIn, reachableFrom } from "./call-graph.ts";
import { keepsNothing, registersCommand } from "./modest-functions.ts";

export const modestMemory = { heapKilobytes: 128, stackKilobytes: 24 };

/** A third of the heap, as the manual advises. */
const mostLiveBytes = 42 * 1024;
/** A command's line is the longest text that can come in. */
const longestInput = 1024;
const copiesInLibraries = 8;
const objectBytes = 512;
const mostCells = 64;
/** In the survey's measure. Each part of that takes at most a cell or two of the stack. */
const mostCode = 2000;

/** The most that one call can make. */
interface Needs {
  objects: number;
  texts: number;
  /** By how many times it can lengthen a text. */
  growth: number;
}

const nothing: Needs = { objects: 0, texts: 0, growth: 1 };
const unbounded: Needs = { ...nothing, objects: Infinity };

function both(a: Needs, b: Needs): Needs {
  return { objects: a.objects + b.objects, texts: a.texts + b.texts, growth: a.growth * b.growth };
}

function either(a: Needs, b: Needs): Needs {
  const most = (key: keyof Needs): number => Math.max(a[key], b[key]);
  return { objects: most("objects"), texts: most("texts"), growth: most("growth") };
}

const isAuthors = ({ at }: Func): boolean => !isFromLibrary(at) && !isGenerated(at);
const isMaker = (func: Func): boolean => isFromLibrary(func.at) && ["allocate", "newArray"].includes(func.name);

/** Whether anything is stored where it outlives the call: in a global, or in an object that was not made here. */
function keepsAnything(body: Stmt[]): boolean {
  const sources = new Map<Variable, Expr | undefined>();
  eachStatement(body, (statement) => {
    if (statement.kind === "assign")
      sources.set(statement.variable, sources.has(statement.variable) ? undefined : statement.value);
  });
  const isNew = (object?: Expr): boolean =>
    object?.kind === "variable"
      ? !object.variable.isGlobal && isNew(sources.get(object.variable))
      : object?.kind === "call" && isMaker(object.func);
  return someStatement(body, (statement) => {
    if (statement.kind === "store") return !isNew(splitOffset(statement.index)[0]);
    if (statement.kind === "assign" && statement.variable.isGlobal) return statement.variable.type === "tagged";
    const call = callOf(statement);
    return call?.kind === "call" && call.func.name === "poke" && !isNew(call.args[0]);
  });
}

class Estimate {
  constantBytes = 0;
  private code = 0;

  /** `isStart` says that it runs once, so that what it keeps counts once. Recursion ends at `mostCode`. */
  of(func: Func, isStart: boolean): Needs {
    const { size, hasLoop, hasTry, usage, calls } = surveyOf(func);
    this.code += size;
    for (const { storage, isGlobal } of usage.keys()) if (!isGlobal) this.code += storage?.size ?? 0;
    if (this.code > mostCode || hasLoop || hasTry || func.coroutine) return unbounded;
    if (!isStart && keepsAnything(func.body)) return unbounded;
    eachExpr(func.body, (part) => {
      if (part.kind === "static" && typeof part.content === "string")
        this.constantBytes += Buffer.byteLength(part.content);
    });
    return calls.reduce((sum, call) => both(sum, this.ofCall(call, isStart)), nothing);
  }

  private ofCall(call: Call, isStart: boolean): Needs {
    // Any other native may enter the plugin again, to any depth.
    if (call.kind === "native") return call.native.isLeaf ? nothing : unbounded;
    const { func, args } = call;
    if (isFormatter(func)) {
      const texts = func.params.filter(({ type }) => type === "tagged").length - 1;
      this.constantBytes += 11 * (args.length - 2 - texts);
      return { objects: 0, texts: 1, growth: Math.max(texts, 1) };
    }
    if (!isFromLibrary(func.at)) return this.of(func, isStart);
    const size = args.at(-1);
    if (isMaker(func) && !(size?.kind === "constant" && size.value <= mostCells)) return unbounded;
    if (isMaker(func) || (isStart && registersCommand(func))) return { ...nothing, objects: 1 };
    return keepsNothing(func) ? { ...nothing, objects: 1 / 4 } : unbounded;
  }
}

/** Whether SourceMod or another plugin can hand it a text or an array, which may be of any size. */
function takesBuffers(func: Func): boolean {
  if (callsIn(func).some((call) => call.kind === "native" && call.native.name.startsWith("GetNative"))) return true;
  const isPassedBuffer = func.params.some(({ storage }) => storage && !["cell", "reference"].includes(storage.form));
  return isPassedBuffer && func.entry?.name !== "AskPluginLoad2";
}

/** Whether `modestMemory` is enough for the plugin, whatever is typed at it. It takes the code as it was lowered. */
export function isModest({ entries }: Lowered): boolean {
  const estimate = new Estimate();
  let [start, later] = [nothing, nothing];
  for (const caller of reachableFrom(entries)) {
    if (takesBuffers(caller)) return false;
    if (isAuthors(caller)) {
      if (caller.entry) later = either(later, estimate.of(caller, false));
      continue;
    }
    for (const call of callsIn(caller)) {
      if (call.kind !== "call" || !isAuthors(call.func)) continue;
      const isStart = caller.entry?.name === "OnPluginStart" && call.func.name === "topLevel";
      if (isStart) start = both(start, estimate.of(call.func, true));
      else later = either(later, estimate.of(call.func, false));
    }
    if (start.objects + later.objects === Infinity) return false;
  }
  const { objects, texts, growth } = both(start, later);
  const longestText = growth * (longestInput + estimate.constantBytes);
  return objects * objectBytes + (texts + copiesInLibraries) * longestText <= mostLiveBytes;
}
