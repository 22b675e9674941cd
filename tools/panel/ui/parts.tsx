// The pieces that pages are made of.
import type { Child, PropsWithChildren } from "hono/jsx";
import type { Query } from "../core/visit.ts";
import { useVisit, type Html } from "./context.ts";

export function Card({
  title,
  actions,
  id,
  children,
}: PropsWithChildren<{ title?: Child; actions?: Child; id?: string }>): Html {
  return (
    <section class="card" id={id}>
      {title && (
        <div class="card-head">
          <h2>{title}</h2>
          {actions && <div class="actions">{actions}</div>}
        </div>
      )}
      {children}
    </section>
  );
}

export type Tone = "bad" | "good" | "warn" | "plain";

export function Badge({ tone = "plain", children }: PropsWithChildren<{ tone?: Tone }>): Html {
  return <span class={`badge ${tone}`}>{children}</span>;
}

/** A link to a route. `button` makes it look like one. */
export function Link(
  props: PropsWithChildren<{ to: string; query?: Query; button?: "primary" | "quiet" | "danger"; small?: boolean }>,
): Html {
  const look = props.button && `button ${props.button}${props.small ? " small" : ""}`;
  return (
    <a href={useVisit().url(props.to, props.query)} class={look}>
      {props.children}
    </a>
  );
}

export interface Column<Row> {
  label: string;
  cell(row: Row): Child;
  /** `main` heads the row on a phone, `wide` takes the spare room, and `tight` never wraps. */
  kind?: "main" | "wide" | "tight";
}

/** On a phone each row becomes a block, with the headings beside the values. A false column is left out. */
export function Table<Row>(props: { rows: readonly Row[]; columns: (Column<Row> | false)[]; empty: Child }): Html {
  const columns = props.columns.filter((column) => column !== false);
  if (props.rows.length === 0) return <p class="empty">{props.empty}</p>;
  return (
    <table class="rows">
      <thead>
        <tr>
          {columns.map(({ label }) => (
            <th scope="col">{label}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {props.rows.map((row) => (
          <tr>
            {columns.map(({ label, cell, kind }) => (
              <td class={kind} data-label={kind === "main" ? undefined : label}>
                {cell(row)}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** Labels with their values. One without a value is left out. */
export function Facts({ facts }: { facts: [label: string, value: Child][] }): Html {
  return (
    <dl class="facts">
      {facts
        .filter(([, value]) => value || value === 0)
        .map(([label, value]) => (
          <div>
            <dt>{label}</dt>
            <dd>{value}</dd>
          </div>
        ))}
    </dl>
  );
}

/** `previous` and `next` are whole links, from `visit.url`. */
export function Pager({ previous, next }: { previous?: string | false; next?: string | false }): Html | null {
  const { pager } = useVisit().text;
  if (!previous && !next) return null;
  return (
    <nav class="pager" aria-label={pager.label}>
      {previous && (
        <a class="button quiet" rel="prev" href={previous}>
          {pager.previous}
        </a>
      )}
      {next && (
        <a class="button quiet" rel="next" href={next}>
          {pager.next}
        </a>
      )}
    </nav>
  );
}

/** What a person wrote: plain text with its line breaks, and with its web addresses as links. */
export function Prose({ text }: { text: string }): Html {
  const parts = text.split(/(\bhttps?:\/\/[^\s<>"]*[^\s<>".,;:!?)])/);
  return (
    <p class="prose">
      {parts.map((part, place) =>
        place % 2 === 0 ? (
          part
        ) : (
          <a href={part} rel="nofollow noreferrer ugc">
            {part}
          </a>
        ),
      )}
    </p>
  );
}
