import Table from "cli-table3";
import type { Row } from "./row.ts";

const topics: Record<string, (() => Promise<{ measure(): Promise<Row[]> }>) | undefined> = {
  language: () => import("./language.ts"),
  doubles: () => import("./doubles.ts"),
  joins: () => import("./joins.ts"),
  frames: () => import("./frames.ts"),
  size: () => import("./size.ts"),
  memory: () => import("./memory.ts"),
  match: () => import("./match.ts"),
  build: () => import("./build.ts"),
  watch: () => import("./watch.ts"),
  bulk: () => import("./bulk.ts"),
  panel: () => import("./panel/index.ts"),
  fleet: () => import("./fleet.ts"),
};

const show = (value: number | undefined): string =>
  value === undefined ? "" : value.toLocaleString("en", { maximumSignificantDigits: Number.isInteger(value) ? 15 : 3 });

function cellsOf({ work, unit, ours, theirs, ownLimit, limit = ownLimit, note = "" }: Row): string[] {
  const ratio = ours === undefined || theirs === undefined ? undefined : ours === theirs ? 1 : ours / theirs;
  const judged = ownLimit === undefined ? (ratio ?? ours) : ours;
  const verdict = limit === undefined || judged === undefined ? "" : judged <= limit ? "met" : "MISSED";
  return [work, unit, show(ours), show(theirs), show(ratio), show(limit), `${verdict} ${note}`.trim()];
}

const asked = process.argv.slice(2);
for (const topic of asked.length > 0 ? asked : Object.keys(topics)) {
  const load = topics[topic];
  if (!load) throw new Error(`There is no benchmark named ${topic}. Choose from: ${Object.keys(topics).join(", ")}`);
  const table = new Table({
    head: [topic, "", "ours", "theirs", "ratio", "limit", ""],
    style: { head: [], border: [], compact: true },
  });
  table.push(...(await (await load()).measure()).map(cellsOf));
  console.log(table.toString());
}
