import { isRelayAddress, requireAddress, requireSteam2, toSteam2 } from "../network/identity.ts";
import { fitted } from "../network/text.ts";
import { meansPermanent, parseLength } from "../network/time.ts";
import type { Field } from "./csv-header.ts";
import { parseDate, type DateOrder } from "./dates.ts";
import type { ImportedBan } from "./imported-ban.ts";

export interface CsvOptions {
  dateOrder?: DateOrder;
  /** Seconds, for rows that give no length. */
  length?: number;
}

/** A row's cell: empty when blank, undefined when the file has no such column. */
export type Cells = (field: Field) => string | undefined;

/** For cells that are not free text. */
function given(cell: string | undefined): string | undefined {
  return !cell || /^(null|\\N|n\/a|-)$/i.test(cell) ? undefined : cell;
}

function subjectOf(cells: Cells): Pick<ImportedBan, "steamId" | "ip" | "barsAddress"> {
  const [id, ip, type] = [given(cells("steamId")), given(cells("ip")), given(cells("type"))?.toLowerCase()];
  if (type && !/^(0|1|steam|steam ?id|id|ip|address)$/.test(type))
    throw new Error(`the type is steam or ip, not "${type}"`);
  if (!id && !ip) throw new Error("the row has neither a Steam ID nor an address");
  const barsAddress = type ? /^(1|ip|address)$/.test(type) : !id;
  if (barsAddress) return { barsAddress, ip: requireAddress(ip ?? ""), steamId: id && toSteam2(id) };
  return {
    barsAddress,
    steamId: requireSteam2(id ?? ""),
    ip: ip && !isRelayAddress(ip) ? requireAddress(ip) : undefined,
  };
}

/** Undoes a spreadsheet's `60.00`, `4.32E+04`, `43 200`, `2,592,000` and full-width digits. */
function plainNumber(cell: string | undefined): string | undefined {
  if (!cell || /^\d+\w?$/.test(cell)) return cell;
  const text = cell.normalize("NFKC");
  if (/^\d{1,3}[.,]\d{3}$/.test(text)) {
    throw new Error(`the length "${cell}" may hold thousands or decimals: write it without the separator`);
  }
  if (/^\d{1,3}([.,'’ ])\d{3}(\1\d{3})*$/.test(text)) return text.replace(/\D/g, "");
  return /^\d+[.,]0{1,2}$|^\d([.,]\d+)?e\+?\d+$/i.test(text) ? String(Number(text.replace(",", "."))) : text;
}

/** What the length columns may mean. A bare `length` is minutes as people type it, and seconds in a table dump. */
function statedLengths(cells: Cells): number[] {
  const [seconds, minutes, length] = (["seconds", "minutes", "length"] as const).map((field) =>
    plainNumber(given(cells(field))),
  );
  if (seconds) return [parseLength(seconds, 1)];
  if (minutes) return [parseLength(minutes)];
  return length ? [parseLength(length), parseLength(length, 1)] : [];
}

function lengthOf(cells: Cells, created: number | undefined, options: CsvOptions): number {
  const stated = statedLengths(cells);
  const ends = given(cells("ends"));
  if (stated[0] === 0) return 0;
  if (ends && !meansPermanent(ends)) {
    if (created === undefined) throw new Error("a row with an end date needs a created date too");
    const span = parseDate(ends, options.dateOrder) - created;
    // Dates that a spreadsheet has cut to the day are less exact than the length.
    const agreeing = stated
      .filter((length) => Math.abs(length - span) < 86400)
      .sort((a, b) => Math.abs(a - span) - Math.abs(b - span));
    if (agreeing.length > 0) return agreeing[0];
    if (stated.length > 0) throw new Error("the length does not agree with the created and end dates");
    if (span <= 0) throw new Error("the end date is not after the created date; leave it empty for a permanent ban");
    return span;
  }
  if (ends && stated.length > 0) throw new Error(`the row has a length, but ends "${ends}"`);
  const length = ends ? 0 : (stated[0] ?? options.length ?? (cells("ends") === undefined ? undefined : 0));
  if (length === undefined)
    throw new Error("the row has no length: write 0 for permanent, or pass --length for such rows");
  return length;
}

function liftOf(cells: Cells, options: CsvOptions): ImportedBan["lifted"] {
  const state = given(cells("state"))?.toLowerCase();
  const on = given(cells("lifted"));
  if (state && !/^(active|banned|permanent|expired|e|lifted|unbanned|removed|deleted|u|d)$/.test(state)) {
    throw new Error(`the state is active, expired or lifted, not "${state}"`);
  }
  if (state ? /^(active|banned|permanent|expired|e)$/.test(state) : !on) return undefined;
  return {
    on: on ? parseDate(on, options.dateOrder) : undefined,
    by: cells("liftedBy"),
    reason: cells("liftReason") ?? "",
  };
}

export function banFromCells(cells: Cells, line: number, options: CsvOptions): ImportedBan {
  const { steamId, ip, barsAddress } = subjectOf(cells);
  const createdCell = given(cells("created"));
  const created = createdCell ? parseDate(createdCell, options.dateOrder) : undefined;
  const seconds = lengthOf(cells, created, options);
  if (/^(expired|e)$/i.test(cells("state") ?? "") && (created === undefined || seconds === 0)) {
    throw new Error("an expired ban needs a created date and a length, or it would be in force");
  }
  return {
    line,
    steamId,
    ip,
    barsAddress,
    name: fitted(cells("name") ?? "", "bans", "name"),
    reason: fitted(cells("reason") ?? "", "bans", "reason"),
    created,
    seconds,
    admin: cells("admin"),
    lifted: liftOf(cells, options),
  };
}
