// Finds a CSV file's header and separator, and what each column means.
import { parse } from "csv-parse/sync";
import type { Problems } from "./problems.ts";

/** Headings are compared in lower case, without spaces or punctuation. */
const headings = {
  steamId: "steamid steam authid auth steamid2 steamid3 steamid64 steam2 steam3 steam64 communityid",
  ip: "ip ipaddress address",
  type: "type bantype",
  name: "name player playername nick nickname",
  reason: "reason banreason",
  created: "created createdat date banned bannedat bannedon bandate start started",
  ends: "ends end endsat enddate expires expiresat expiry expiration until",
  length: "length duration banlength",
  minutes: "minutes lengthminutes durationminutes",
  seconds: "seconds lengthseconds durationseconds",
  admin: "admin bannedby adminname",
  state: "state status removetype",
  lifted: "lifted liftedat removedon",
  liftedBy: "liftedby",
  liftReason: "liftreason ureason unbanreason",
};

export type Field = keyof typeof headings;

export interface Header {
  delimiter: string;
  line: number;
  width: number;
  places: Map<Field, number>;
  ignored: string[];
}

const headerLines = 50;

const fieldByHeading = new Map(
  Object.entries(headings).flatMap(([field, names]) => names.split(" ").map((name) => [name, field as Field])),
);

function fieldOf(heading: string): Field | undefined {
  return fieldByHeading.get(heading.toLowerCase().replace(/[^a-z0-9]/g, ""));
}

function cellsOf(line: string, delimiter: string): string[] {
  try {
    return parse(line, { delimiter, relax_quotes: true, trim: true })[0] ?? [];
  } catch {
    return [];
  }
}

function headerFrom(cells: string[], delimiter: string, line: number, problems: Problems): Header {
  const header: Header = { delimiter, line, width: cells.length, places: new Map(), ignored: [] };
  for (const [place, heading] of cells.entries()) {
    const field = fieldOf(heading);
    const earlier = field && header.places.get(field);
    if (earlier !== undefined)
      problems.stop(line, `the columns "${cells[earlier]}" and "${heading}" mean the same; rename or remove one`);
    if (field) header.places.set(field, place);
    else if (heading) header.ignored.push(heading);
  }
  return header;
}

/** The header is the line, near the top, that names a Steam ID or address column and the most others. */
export function findHeader(start: string, problems: Problems): Header {
  let best: { cells: string[]; delimiter: string; line: number; known: number } | undefined;
  for (const [index, text] of start.split("\n", headerLines).entries()) {
    for (const delimiter of [",", ";", "\t", "|"]) {
      const cells = cellsOf(text, delimiter);
      const fields = cells.flatMap((cell) => fieldOf(cell) ?? []);
      if (!fields.includes("steamId") && !fields.includes("ip")) continue;
      if (fields.length > (best?.known ?? 0)) best = { cells, delimiter, line: index + 1, known: fields.length };
    }
    // A row of data can say "steam" in its type column, so the search ends at the first likely header.
    if (best && best.known > 1) break;
  }
  if (!best) problems.stop(1, `no header in the first ${headerLines} lines names a steam_id or ip column`);
  return headerFrom(best.cells, best.delimiter, best.line, problems);
}
