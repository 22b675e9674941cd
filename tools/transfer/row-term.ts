// When a row's ban starts, and how long it lasts.
import { formatLength, meansPermanent, parseLength } from "../network/lengths.ts";
import { Ambiguous } from "../network/refusals.ts";
import { given, type Cells } from "./columns.ts";
import { parseDate } from "./dates.ts";
import type { ImportedBan, RowOptions } from "./imported-ban.ts";
import { stateAfterLength, yesOrNo } from "./row-state.ts";

type Term = Pick<ImportedBan, "created" | "seconds" | "ends">;

/** Undoes a spreadsheet's `60.00`, `4.32E+04`, `43 200`, `2,592,000` and full-width digits. */
function plainNumber(cell: string | undefined): string | undefined {
  if (!cell || cell.length > 100 || /^\d+\w?$/.test(cell)) return cell;
  const text = cell.normalize("NFKC");
  if (/^\d{1,3}[.,]\d{3}$/.test(text)) {
    throw new Ambiguous(`the length "${cell}" may hold thousands or decimals: write it without the separator`);
  }
  if (/^\d{1,3}([.,'’ ])\d{3}(\1\d{3})*$/.test(text)) return text.replace(/\D/g, "");
  return /^\d+[.,]0{1,2}$|^\d([.,]\d+)?e\+?\d+$/i.test(text) ? String(Number(text.replace(",", "."))) : text;
}

/** What the length columns may mean. A bare `length` is minutes as people type it, and seconds in a table dump. */
function statedLengths(cells: Cells): number[] {
  const [seconds, minutes, length] = (["seconds", "minutes", "length"] as const).map((field) =>
    plainNumber(given(cells(field)?.replace(stateAfterLength, "").trim())),
  );
  if (seconds) return [parseLength(seconds, 1)];
  if (minutes) return [parseLength(minutes)];
  return length ? [parseLength(length), parseLength(length, 1)] : [];
}

function termUntil(ends: number, created: number | undefined, stated: number[]): Term {
  if (created === undefined) {
    const start = stated.length > 0 ? ends - stated[0] : -1;
    return start >= 0 && start <= Date.now() / 1000 ? { created: start, seconds: stated[0] } : { ends };
  }
  const span = ends - created;
  // Dates that a spreadsheet has cut to the day are less exact than the length.
  const agreeing = stated
    .filter((length) => Math.abs(length - span) < 86400)
    .sort((a, b) => Math.abs(a - span) - Math.abs(b - span));
  if (agreeing.length > 0) return { created, seconds: agreeing[0] };
  if (span <= 0) throw new Error("the end date is not after the created date; leave it empty for a permanent ban");
  if (stated.length === 0) return { created, seconds: span };
  throw new Ambiguous(
    `the length, ${formatLength(stated[0])}, does not agree with the dates, ${formatLength(span)} apart`,
  );
}

/** A column such as `Expired` holds a date, or else a yes or no. */
function dateIn(cell: string | undefined): string | undefined {
  return yesOrNo(cell) === undefined ? given(cell) : undefined;
}

function termByLength(cells: Cells, options: RowOptions): Term {
  const start = given(cells("created")) ?? dateIn(cells("banned"));
  const created = start ? parseDate(start, options.dateOrder) : undefined;
  const stated = statedLengths(cells);
  const ends = given(cells("ends")) ?? dateIn(cells("isExpired"));
  const isPermanent = yesOrNo(cells("isPermanent"));
  if (stated[0] === 0) return { created, seconds: 0 };
  if (ends && !meansPermanent(ends)) return termUntil(parseDate(ends, options.dateOrder), created, stated);
  if (ends && stated.length > 0) throw new Ambiguous(`the row lasts ${formatLength(stated[0])}, but ends "${ends}"`);
  const seconds = ends
    ? 0
    : (stated[0] ?? (isPermanent ? 0 : options.length) ?? (cells("ends") === undefined ? undefined : 0));
  if (seconds === undefined)
    throw new Ambiguous("the row has no length: write 0 for permanent, or pass --length for such rows");
  return { created, seconds };
}

export function termOf(cells: Cells, options: RowOptions): Term {
  const term = termByLength(cells, options);
  const isPermanent = yesOrNo(cells("isPermanent"));
  if (isPermanent === undefined || isPermanent === (term.seconds === 0)) return term;
  throw new Ambiguous("one column says that the ban is permanent, another that it is not");
}
