import { remember } from "../../lib/support/remember.ts";
import type { Func, Stmt, Variable } from "../ir/ir.ts";
import { surveyOf, type Call } from "../ir/survey.ts";
import { eachStatement } from "../ir/walk.ts";
import { callOf, callsIn, isWrittenLater, withCallers } from "./call-graph.ts";
import { eachSource, type Course } from "./escapes.ts";
import { livenessOf } from "./liveness.ts";

/** `Call_Finish` is the one way into the plugin that the runtime does not take for a re-entry. */
function runsUnknownCode(each: Call): boolean {
  return each.kind === "call" ? isWrittenLater(each.func) : each.native.name === "Call_Finish";
}

/** Finds the messages that are no longer needed by the time that another may be written over them. */
export class MessageLives {
  private readonly writers: Set<Func>;
  private readonly verdicts = new Map<Course, boolean>();

  constructor(
    functions: Func[],
    private readonly templates: Map<Stmt, Course>,
  ) {
    const owners = [...templates.values()].map(({ func }) => func);
    this.writers = withCallers(functions, [
      ...owners,
      ...functions.filter((func) => callsIn(func).some(runsUnknownCode)),
    ]);
  }

  /** Those of one function's courses that come to an end in time. */
  safeAmong(func: Func, courses: Course[]): Course[] {
    const holders = new Set(courses.flatMap((course) => [...course.holders]));
    const exposed = this.exposedIn(func, holders);
    const isSafe = (inner: Course): boolean =>
      remember(this.verdicts, inner, () => this.safeAmong(inner.func, [inner]).length > 0);
    return courses.filter((course) => !exposed.some((each) => course.holders.has(each)) && course.onward.every(isSafe));
  }

  private exposedIn(func: Func, holders: Set<Variable>): Variable[] {
    const { hasTry } = surveyOf(func);
    if (!this.writers.has(func) && !hasTry && !func.coroutine) return [];
    // After an abort, a handler runs in a later call.
    const handlers = new Set<Stmt>();
    if (hasTry) eachStatement(func.body, (statement) => statement.kind === "try" && handlers.add(statement.handler[0]));
    const mayWrite = (statement: Stmt): boolean => {
      if (statement.kind === "suspend" || handlers.has(statement) || this.templates.has(statement)) return true;
      const made = callOf(statement);
      return !!made && (runsUnknownCode(made) || (made.kind === "call" && this.writers.has(made.func)));
    };
    const exposed: Variable[] = [];
    for (const [statement, live] of livenessOf(func.body, mayWrite, (variable) => holders.has(variable)).across) {
      exposed.push(...live);
      const made = this.templates.has(statement) ? callOf(statement) : undefined;
      if (made?.kind === "call") for (const part of made.args) eachSource(part, (variable) => exposed.push(variable));
    }
    return exposed;
  }
}
