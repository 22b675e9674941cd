import { allItems, REGIONS } from "./items";
import type { Tally } from "./layout";

const COLUMN_WIDTH = 10;

export function reportLines(tallies: readonly Tally[] | undefined): string[] {
  if (tallies === undefined) return ["This round's items have not been laid out."];
  const width = tallies.reduce((most, { item }) => Math.max(most, item.name.length), "Kept/removed".length);
  const row = (name: string, cells: readonly string[]): string =>
    name.padEnd(width) + cells.map((cell) => cell.padStart(COLUMN_WIDTH)).join("");

  const lines = [row("Kept/removed", ["start", "map", "end"])];
  for (const { item, kept, removed } of tallies) {
    const cells = REGIONS.map((region) => `${kept[region]}/${removed[region]}`);
    lines.push(row(item.name, cells));
  }
  for (const { name, unreadable } of allItems()) {
    if (unreadable.length > 0) lines.push(`${name} is left alone: one of its specifiers could not be read.`);
  }
  return lines;
}
