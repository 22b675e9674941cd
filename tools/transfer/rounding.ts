import type { Problems } from "./problems.ts";

/** A spreadsheet keeps 15 digits of a number, which turns a 64-bit ID into somebody else's. */
export class RoundingWatch {
  private seen = 0;
  private rounded = 0;
  private firstLine = 0;

  add(id: string, line: number): void {
    if (!/^\d{17}$/.test(id)) return;
    this.firstLine ||= line;
    this.seen++;
    if (id.endsWith("00")) this.rounded++;
  }

  check(problems: Problems): void {
    if (this.seen < 2 || this.rounded < this.seen) return;
    problems.add(
      this.firstLine,
      "every 64-bit ID ends in 00, as when a spreadsheet has rounded them; enter them again as text",
    );
  }
}
