// The pages that are measured, and what they cost the database. The tests hold them to the same bounds at a small size.
import { costOf, type Cost } from "../../../test/support/meter.ts";
import type { Database } from "../../db/database.ts";
import { toSteam2, toSteam64 } from "../../network/identity.ts";
import { commonWords } from "./crowd.ts";

export const bounds = { statements: 10, rows: 1000, bytes: 50_000 };

/** One address of a page, and a text that shows it to be the right one. */
export interface Address {
  path: string;
  shows: string;
  /** The PHP panel's address for the same. Each takes it seconds, so only one page of each sort has one. */
  old?: string;
}

/** Each page has up to 15 addresses that differ, so that no timed search was answered before. */
export async function pagesOf(db: Database): Promise<Map<string, Address[]>> {
  const [{ last }] = await db.table("bans").max({ last: "bid" });
  const spread = Array.from({ length: 15 }, (_, place) => 4 * Math.ceil(((place + 1) * last) / 17 / 4));
  const bans: { bid: number; authid: string; name: string; created: number }[] = await db
    .table("bans")
    .whereIn("bid", spread);
  const newest: { name: string } = await db.table("bans").orderBy("created", "desc").first("name");
  const steam64 = (authid: string): string => toSteam64(toSteam2(authid)!);
  const search = (text: string, shows: string, filters = ""): Address => ({
    path: `bans?search=${encodeURIComponent(text)}${filters}`,
    shows,
    old: filters ? undefined : `?p=banlist&searchText=${encodeURIComponent(text)}`,
  });
  const word = (name: string): string => /^\p{L}+/u.exec(name)![0];
  const filters = "&state=active&server=2&type=steam";
  return new Map<string, Address[]>([
    ["dashboard", bans.map(() => ({ path: "dashboard", shows: newest.name, old: "?p=home" }))],
    ["list, first page", bans.map(() => ({ path: "bans", shows: newest.name }))],
    [
      "list, by next",
      bans.map(({ bid, created, name }) => ({
        path: `bans?after=${created}_${bid + 1}`,
        shows: name,
        old: `?p=banlist&page=${Math.ceil((last - bid) / 30)}`,
      })),
    ],
    ["list, by page number", bans.map(({ bid }) => ({ path: `bans?page=${Math.ceil(bid / 30)}`, shows: "STEAM_" }))],
    ["player", bans.map(({ authid, name }) => ({ path: `players/${steam64(authid)}`, shows: name }))],
    ["search by ID", bans.map(({ authid, name }) => search(authid, name))],
    ["search by ID, old address", bans.map(({ authid, name }) => ({ path: `bans?searchText=${authid}`, shows: name }))],
    ["search by a rare word", bans.map(({ name }) => search(word(name), word(name)))],
    ["search by a rare word, filtered", bans.map(({ name }) => search(word(name), word(name), filters))],
    [
      "search by a common word",
      commonWords.slice(0, 15).map((common) => ({ ...search(common, ` ${common}`), old: undefined })),
    ],
    [
      "search by a common word, filtered",
      commonWords.slice(0, 15).map((common) => search(common, ` ${common}`, filters)),
    ],
  ]);
}

export async function bodyOf(response: Response, { path, shows }: Address): Promise<string> {
  const body = await response.text();
  if (response.status !== 200 || !body.includes(shows))
    throw new Error(`${path} gave ${response.status}, without "${shows}"`);
  return body;
}

/** The most that any of the addresses costs. */
export async function costOfPage(
  db: Database,
  addresses: Address[],
  get: (path: string) => Response | Promise<Response>,
): Promise<Cost & { bytes: number }> {
  const worst = { statements: 0, rows: 0, bytes: 0 };
  for (const address of addresses) {
    const { statements, rows } = await costOf(db, async () => {
      worst.bytes = Math.max(worst.bytes, Buffer.byteLength(await bodyOf(await get(address.path), address)));
    });
    worst.statements = Math.max(worst.statements, statements);
    worst.rows = Math.max(worst.rows, rows);
  }
  return worst;
}
