import { splitOffset } from "../ir/build.ts";
import type { Expr, Variable } from "../ir/ir.ts";
import { isCall, isUnshared } from "../ir/walk.ts";
import { nullTag, scratchBytes, stringShape, trueTag, undefinedTag } from "../runtime/layout.ts";

/** One value, wherever it has been copied to. */
interface Value {
  id: number;
  /** On a truth value: what is known when it is false, and when it is true. */
  implies?: (Facts | undefined)[];
}

/** For each value, a bit for each of `undefined` and `null` that it is not, and one if it is a string. */
type Facts = ReadonlyMap<Value, number>;

export interface State {
  facts: Facts;
  locals: Map<Variable, Value>;
  /** Globals, and cells of the heap by their object and offset. Any call or store may change them. */
  memory: Map<Variable | string, Value>;
}

const isThere = (1 << undefinedTag) | (1 << nullTag);
const isText = 4;
const truths: Value[] = [{ id: -1 }, { id: -2 }];

export const copy = ({ facts, locals, memory }: State): State => ({
  facts,
  locals: new Map(locals),
  memory: new Map(memory),
});

/** The `x` of a comparison of the runtime's `shapeOf(x)`, inlined, with the shape of strings. */
function testedForText({ left, right }: Extract<Expr, { kind: "binary" }>): Expr | undefined {
  if (right.kind !== "constant" || right.value !== stringShape || left.kind !== "conditional") return undefined;
  const { test, then, otherwise } = left;
  const isShape = then.kind === "element" && then.index.kind === "variable" && otherwise.kind === "constant";
  const isOnHeap =
    test.kind === "binary" && test.operator === ">" && test.right.kind === "constant" && test.right.value === trueTag;
  return isShape && isOnHeap && otherwise.value === 0 ? then.index : undefined;
}

function both(first: Facts, second: Facts | undefined): Facts {
  if (!second || second === first) return first;
  const all = new Map(first);
  for (const [value, bits] of second) all.set(value, bits | (all.get(value) ?? 0));
  return all;
}

/** What tests and assignments show about the tagged values of one function. */
export class TagFacts {
  private count = 0;

  private valueOf(expr: Expr, state: State): Value | undefined {
    const held = <Key>(places: Map<Key, Value>, key: Key): Value =>
      places.get(key) ?? places.set(key, { id: this.count++ }).get(key)!;
    if (expr.kind === "variable") return held(isUnshared(expr.variable) ? state.locals : state.memory, expr.variable);
    if (expr.kind !== "element" || !expr.array.isHeap) return undefined;
    const [base, cell] = splitOffset(expr.index);
    const object = this.valueOf(base, state);
    return object && held(state.memory, `${object.id} ${cell}`);
  }

  /** What is known if `test` comes out this way. */
  given(test: Expr, outcome: boolean, state: State): Facts {
    const { facts } = state;
    if (test.kind === "unary" && test.operator === "!") return this.given(test.operand, !outcome, state);
    if (test.kind === "variable") return both(facts, state.locals.get(test.variable)?.implies?.[Number(outcome)]);
    if (test.kind === "conditional") {
      const rulesOut = (arm: Expr): boolean => arm.kind === "constant" && (arm.value !== 0) !== outcome;
      if (!rulesOut(test.then) && !rulesOut(test.otherwise)) return facts;
      const way = rulesOut(test.otherwise);
      return both(this.given(test.test, way, state), this.given(way ? test.then : test.otherwise, outcome, state));
    }
    if (test.kind !== "binary" || test.isFloat || test.right.kind !== "constant") return facts;
    const { operator, left } = test;
    const tag = test.right.value;
    const text = operator === (outcome ? "==" : "!=") ? testedForText(test) : undefined;
    const string = text && this.valueOf(text, state);
    if (string) return both(facts, new Map([[string, isText | isThere]]));
    const isAbove = operator === (outcome ? ">" : "<=") && tag >= nullTag;
    const isOther = operator === (outcome ? "!=" : "==") && (tag === undefinedTag || tag === nullTag);
    const value = (isAbove || isOther) && this.valueOf(left, state);
    if (!value) return facts;
    const learnt = new Map([[value, isAbove ? isThere : 1 << tag]]);
    // The heap starts with zeros, so what has a length is there.
    const [base, cell] = left.kind === "element" ? splitOffset(left.index) : [];
    const isAmongZeros = base && cell! >= 0 && cell! + nullTag < scratchBytes / 4 && tag === 0;
    if (isAmongZeros) learnt.set(this.valueOf(base, state)!, isThere);
    return both(facts, learnt);
  }

  cannotPass(test: Expr, state: State): boolean {
    if (test.kind !== "binary" || test.right.kind !== "constant") return false;
    const isKnown = (expr: Expr | undefined, bit: number): boolean => {
      const value = expr && this.valueOf(expr, state);
      return !!value && ((state.facts.get(value) ?? 0) & bit) !== 0;
    };
    const tag = test.right.value;
    if (test.operator === "!=") return isKnown(testedForText(test), isText);
    return test.operator === "==" && (tag === undefinedTag || tag === nullTag) && isKnown(test.left, 1 << tag);
  }

  merge(first: State | undefined, second: State | undefined): State | undefined {
    if (!first || !second) return first ?? second;
    const facts = new Map([...first.facts].map(([value, bits]) => [value, bits & (second.facts.get(value) ?? 0)]));
    const common = <Key>(own: Map<Key, Value>, others: Map<Key, Value>): Map<Key, Value> => {
      for (const [key, value] of own) {
        const other = others.get(key);
        if (!other) own.delete(key);
        if (!other || other === value) continue;
        // Where one way gives false, true means that it was the other.
        const implies = truths.map((_, outcome) => {
          const opposite = truths[1 - outcome];
          if (value === opposite) return both(second.facts, other.implies?.[outcome]);
          return other === opposite ? both(first.facts, value.implies?.[outcome]) : undefined;
        });
        const either = { id: this.count++, implies };
        facts.set(either, (first.facts.get(value) ?? 0) & (second.facts.get(other) ?? 0));
        own.set(key, either);
      }
      return own;
    };
    return { facts, locals: common(first.locals, second.locals), memory: common(first.memory, second.memory) };
  }

  assign(variable: Variable, expr: Expr, state: State): void {
    let value = this.valueOf(expr, state) ?? { id: this.count++ };
    if (variable.type === "bool" && expr.kind === "constant") value = truths[Number(expr.value !== 0)];
    else if (variable.type === "bool" && expr.kind !== "variable" && !isCall(expr))
      value = { id: this.count++, implies: [false, true].map((outcome) => this.given(expr, outcome, state)) };
    if (expr.kind === "static") state.facts = both(state.facts, new Map([[value, isThere]]));
    (isUnshared(variable) ? state.locals : state.memory).set(variable, value);
  }
}
