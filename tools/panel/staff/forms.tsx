// What staff forms share on the server's side.
import { z } from "zod";
import type { Change } from "../../network/change.ts";
import { parseLength } from "../../network/lengths.ts";
import { field, form, type Outcome } from "../core/form.ts";
import type { Handler } from "../core/route.ts";
import type { Visit } from "../core/visit.ts";
import { words } from "../text/staff/index.ts";
import { render } from "../ui/layout.tsx";
import { Link } from "../ui/parts.tsx";

/** For a refusal whose button stood on a public page. The layout shows the cause. */
export const refusalPage: Handler = (visit) =>
  render(
    visit,
    { title: words.common.notDone, narrow: true },
    <p>
      <Link to="/staff">{words.common.back}</Link>
    </p>,
  );

/** A change that takes no fields. */
export function action(page: Handler, apply: (change: Change, visit: Visit) => Promise<Outcome>): Handler {
  return form({ schema: z.object({}), page, apply: (change, _, visit) => apply(change, visit) });
}

export const rowNumber = field.whole(0, 2 ** 31 - 1);

/** Undefined when it is left empty. */
export const optionalLength = field.parsed((text) => (text ? parseLength(text) : undefined));

/** The names of the `Secret`s whose stored value is to go. */
export const cleared = field.list(z.string());

/** Undefined keeps the stored one. */
export function secretFrom<Name extends string>(
  values: Record<Name, string> & { clear: string[] },
  name: Name,
): string | undefined {
  return values[name] || (values.clear.includes(name) ? "" : undefined);
}

export function linesOf(text: string): string[] {
  return [...new Set(text.split("\n").map((line) => line.trim()))].filter(Boolean);
}

export function numberIn({ query }: Visit, name: string): number | undefined {
  const text = query.get(name) ?? "";
  return /^-?\d{1,10}$/.test(text) ? Number(text) : undefined;
}

/** The same form adds a row at `…/new` and edits one at `…/:id`. */
export function editedId(visit: Visit): number | undefined {
  return visit.param("id") ? visit.id : undefined;
}

/** The values that differ, so that the log names what changed and an odd stored value does not block the form. */
export function changedOnly<T extends object>(typed: T, stored: Partial<Record<keyof T, unknown>>): Partial<T> {
  const plain = (value: unknown): string => JSON.stringify(Array.isArray(value) ? value.map(String).sort() : value);
  const changed = Object.entries(typed).filter(
    ([key, value]) => value !== undefined && plain(value) !== plain(stored[key as keyof T]),
  );
  return Object.fromEntries(changed) as Partial<T>;
}
