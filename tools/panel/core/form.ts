// Every change goes through here: check the fields, run one transaction, then redirect or show the form again.
import { z } from "zod";
import { isUnstorableText } from "../../db/errors.ts";
import type { Change } from "../../network/change.ts";
import { Forbidden, isRefusal } from "../../network/refusals.ts";
import { sentence } from "../text/index.ts";
import { megabyte } from "./panel.ts";
import { Halt, type Handler } from "./route.ts";
import type { Flash, Problem, Visit } from "./visit.ts";

export interface Outcome {
  /** The route to go on to. */
  to: string;
  /** Shown there. */
  notice?: string;
  /** Runs once the change is stored, as telling the game servers must. Gives warnings to show. */
  after?(): Promise<string[] | void>;
}

/** A refusal that belongs beside one field. */
export class FieldError extends Error {
  constructor(
    readonly field: string,
    message: string,
  ) {
    super(message);
  }
}

/** Words zod's findings from the catalogue. A message in the schema itself wins. */
function problemsIn<Schema extends z.ZodType>(
  { text: { form } }: Visit,
  schema: Schema,
  input: unknown,
): { values: z.output<Schema>; problems?: undefined } | { problems: Problem[] } {
  const error = (issue: z.core.$ZodRawIssue): string => {
    if (issue.input === undefined || issue.input === "") return form.required;
    if (issue.code === "too_big" && issue.origin === "string") return form.tooLong(Number(issue.maximum));
    if (issue.code === "too_big") return form.atMost(Number(issue.maximum));
    if (issue.code === "too_small")
      return issue.origin === "number" ? form.atLeast(Number(issue.minimum)) : form.required;
    return issue.code === "invalid_format" && issue.format === "email" ? form.email : form.invalid;
  };
  const result = schema.safeParse(input, { error });
  if (result.success) return { values: result.data };
  return { problems: result.error.issues.map(({ path, message }) => ({ field: path[0]?.toString(), message })) };
}

interface Submission<Schema extends z.ZodType> {
  /** Of the posted fields: each is a string, or an array if it came more than once. See `field`. */
  schema: Schema;
  /** Shows the form. It runs again after a refusal, and the fields then hold what was typed. */
  page: Handler;
}

/** For the few forms that are not one transaction, such as signing in. */
export function submission<Schema extends z.ZodType>({
  schema,
  page,
  handle,
}: Submission<Schema> & { handle(values: z.output<Schema>, visit: Visit): Promise<Response> }): Handler {
  return async (visit) => {
    const { fields, upload } = visit.body;
    const input = Object.entries(fields).map(([name, values]) => [name, values.length > 1 ? values : values[0]]);
    const checked = problemsIn(visit, schema, Object.fromEntries(input));
    visit.problems.push(...(checked.problems ?? []));
    if (upload?.exceeded)
      visit.problems.push({ field: upload.field, message: visit.text.form.fileTooLarge(upload.exceeded / megabyte) });
    visit.context.status(422);
    if (checked.problems || visit.problems.length > 0) return page(visit);
    try {
      visit.context.status(200);
      return await handle(checked.values, visit);
    } catch (thrown) {
      const error = isUnstorableText(thrown) ? new Error(visit.text.form.unstorable) : thrown;
      const isThrottled = error instanceof Halt && error.status === 429;
      if (!(isThrottled || error instanceof FieldError || isRefusal(error))) throw error;
      if (error instanceof Forbidden) await visit.logRefusal(error.message);
      const field = error instanceof FieldError ? error.field : undefined;
      visit.problems.push({ field, message: sentence((error as Error).message) });
      visit.context.status(isThrottled ? 429 : error instanceof Forbidden ? 403 : 422);
      return page(visit);
    }
  };
}

/** A form whose `apply` runs in one transaction with its log entries. What `apply` throws is shown on the form. */
export function form<Schema extends z.ZodType>({
  apply,
  before,
  ...rest
}: Submission<Schema> & {
  /** Runs ahead of the transaction, for slow work and for what must hold even if it is taken back. */
  before?(values: z.output<Schema>, visit: Visit): Promise<void>;
  apply(change: Change, values: z.output<Schema>, visit: Visit): Promise<Outcome>;
}): Handler {
  return submission({
    ...rest,
    async handle(values, visit) {
      await before?.(values, visit);
      const { to, notice, after } = await visit.change((change) => apply(change, values, visit));
      // The change is stored, so a failure from here on must not bring the form back.
      const warnings = (await after?.().catch((error: Error) => [sentence(error.message)])) ?? [];
      const flashes = warnings.map((text): Flash => ({ kind: "warning", text }));
      return visit.redirect(to, ...(notice ? [{ kind: "done", text: notice } as const] : []), ...flashes);
    },
  });
}

const withoutNul = z.string().regex(/^[^\0]*$/);

/** Schemas for the kinds of control. */
export const field = {
  /** Must be filled in. */
  text: (most: number) => withoutNul.trim().min(1).max(most),
  /** Empty when it is left out. */
  optional: (most: number) => withoutNul.trim().max(most).default(""),
  /** Never trimmed. */
  password: withoutNul.max(1024).default(""),
  email: z.string().trim().max(128).pipe(z.email()),
  optionalEmail: z.union([z.literal(""), z.string().trim().max(128).pipe(z.email())]).default(""),
  whole: (least: number, most: number) =>
    z
      .string()
      .trim()
      .regex(/^-?\d+$/)
      .transform(Number)
      .pipe(z.number().min(least).max(most)),
  checkbox: z
    .string()
    .optional()
    .transform((value) => Boolean(value)),
  /** Boxes that share a name. */
  list: <Item extends z.ZodType>(item: Item) => z.preprocess((value) => [value ?? []].flat(), z.array(item)),
  /** Reads the text with one of the rules' parsers, whose refusal is shown beside the field. */
  parsed: <T>(parse: (text: string) => T) =>
    z
      .string()
      .trim()
      .max(1024)
      .default("")
      .transform((text, context): T => {
        try {
          return parse(text);
        } catch (error) {
          if (!isRefusal(error)) throw error;
          context.addIssue({ code: "custom", message: sentence(error.message) });
          return z.NEVER;
        }
      }),
};
