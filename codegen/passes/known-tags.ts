import { when } from "../ir/build.ts";
import type { Expr, Func, Label, Stmt } from "../ir/ir.ts";
import { mapBodies } from "../ir/rewrite.ts";
import { eachStatement, isCall } from "../ir/walk.ts";
import { callsIn } from "./call-graph.ts";
import { copy, TagFacts, type State } from "./tag-facts.ts";

const raises = (expr: Expr): boolean =>
  expr.kind === "call" && expr.func.at.file === "codegen/runtime/faults.ts" && expr.func.name.endsWith("Error");
const isFault = (statement: Stmt): boolean => statement.kind === "evaluate" && raises(statement.value);

/** Follows what the tests on the way have shown. It trusts nothing but the code itself. */
class Knowledge {
  hasChanged = false;
  private readonly tags = new TagFacts();
  private readonly exits = new Map<Label, State[]>();

  /** All that is certain at any point of `body`. */
  private throughout(body: Stmt[], state: State): State {
    const locals = new Map(state.locals);
    eachStatement(body, (statement) => statement.kind === "assign" && locals.delete(statement.variable));
    return { facts: state.facts, locals, memory: new Map() };
  }

  /** Adds what is left of the statement to `kept`, and gives the state after it, if it ever ends. */
  private step(statement: Stmt, state: State, kept: Stmt[]): State | undefined {
    if (statement.kind === "if") {
      const isCheck = statement.otherwise.length === 0 && statement.then.length === 1 && isFault(statement.then[0]);
      if (isCheck && this.tags.cannotPass(statement.test, state)) {
        this.hasChanged = true;
        return state;
      }
      const facts = [true, false].map((outcome) => this.tags.given(statement.test, outcome, state));
      const [then, first] = this.run(statement.then, { ...copy(state), facts: facts[0] });
      const [otherwise, second] = this.run(statement.otherwise, { ...state, facts: facts[1] });
      kept.push(when(statement.test, then, otherwise, statement.at));
      return this.tags.merge(first, second);
    }
    if (statement.kind === "switch" || statement.kind === "block" || statement.kind === "loop") {
      const ends: (State | undefined)[] = [];
      if (statement.kind !== "switch") this.exits.set(statement.label, ends as State[]);
      const visit = (body: Stmt[]): Stmt[] => {
        const [result, end] = this.run(body, statement.kind === "loop" ? this.throughout(body, state) : copy(state));
        if (statement.kind !== "loop") ends.push(end);
        return result;
      };
      kept.push(mapBodies(statement, visit));
      return ends.reduce((all, end) => this.tags.merge(all, end), undefined);
    }
    if (statement.kind === "try") {
      const [handler, second] = this.run(statement.handler, this.throughout(statement.body, state));
      const [body, first] = this.run(statement.body, state);
      kept.push({ ...statement, body, handler });
      return this.tags.merge(first, second);
    }
    kept.push(statement);
    if (statement.kind === "break") this.exits.get(statement.label)!.push(state);
    if (statement.kind === "break" || statement.kind === "return" || statement.kind === "throw") return undefined;
    if (isFault(statement)) return undefined;
    if (statement.kind === "store" || statement.kind === "suspend" || isCall(statement.value)) state.memory.clear();
    if (statement.kind === "assign") this.tags.assign(statement.variable, statement.value, state);
    return state;
  }

  run(body: Stmt[], start: State): [Stmt[], State | undefined] {
    const kept: Stmt[] = [];
    let state: State | undefined = start;
    for (const statement of body) {
      if (state) state = this.step(statement, state, kept);
      else kept.push(statement);
    }
    return [kept, state];
  }
}

/** Drops each check for `undefined`, `null` or a string that an earlier test has settled. Returns whether there was any. */
export function removeSettledChecks(func: Func): boolean {
  if (!callsIn(func).some(raises)) return false;
  const knowledge = new Knowledge();
  const [body] = knowledge.run(func.body, { facts: new Map(), locals: new Map(), memory: new Map() });
  if (knowledge.hasChanged) func.body = body;
  return knowledge.hasChanged;
}
