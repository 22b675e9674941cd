import { remember } from "../../lib/support/remember.ts";
import type { Expr, Stmt } from "../ir/ir.ts";
import { Target } from "./assembler.ts";
import type { Places } from "./places.ts";

/** The ways out of one function that are written once, at its end. Most are an exception's, after each call. */
export class SharedExits {
  readonly all = new Map<string, { start: Target; body: Stmt[] }>();

  constructor(private readonly places: Places) {}

  /** Where to go for these statements, if they only tidy up and return. Coverage must not miss a line of their own. */
  startOf(body: Stmt[], { at }: Stmt): Target | undefined {
    if (body.at(-1)?.kind !== "return") return undefined;
    let key = "";
    for (const statement of body) {
      const part = statement.at.line === at.line ? this.keyOf(statement) : undefined;
      if (part === undefined) return undefined;
      key += `${part};`;
    }
    return remember(this.all, key, () => ({ start: new Target(), body })).start;
  }

  private keyOf(statement: Stmt): string | undefined {
    if (statement.kind === "return") return statement.value ? this.valueKey(statement.value) : "";
    if (statement.kind !== "assign" || !statement.variable.isGlobal) return undefined;
    const value = this.valueKey(statement.value);
    return value && `${this.places.of(statement.variable).at}=${value}`;
  }

  private valueKey(value: Expr): string | undefined {
    if (value.kind === "constant") return `${value.value}`;
    const place = value.kind === "variable" ? this.places.of(value.variable) : undefined;
    return place && `${place.kind}${place.at}`;
  }
}
