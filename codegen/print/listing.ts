import type { Position } from "../ir/ir.ts";

/** SourcePawn text that remembers where each line came from. */
export class Listing {
  readonly origins: (Position | undefined)[] = [];
  private readonly rows: string[] = [];
  private indentation = "";

  /** What follows a line break in `text` is indented further. */
  line(text = "", origin?: Position): void {
    if (!text.includes("\n")) return this.add(text && this.indentation + text, origin);
    text.split("\n").forEach((row, index) => this.add(row && this.indentation + (index > 0 ? "\t" : "") + row, origin));
  }

  lines(texts: string[], origin?: Position): void {
    for (const text of texts) this.line(text, origin);
  }

  append(other: Listing): void {
    other.rows.forEach((row, index) => this.add(row, other.origins[index]));
  }

  /** `head {`, whatever `body` adds, and `}`. */
  block(head: string, origin: Position | undefined, body: () => void, end = "}"): void {
    const continues = head.startsWith("else");
    if (continues) [this.rows, this.origins].forEach((list) => list.pop());
    this.line(`${continues ? "} " : ""}${head} {`, origin);
    this.indentation += "\t";
    body();
    this.indentation = this.indentation.slice(1);
    this.line(end, origin);
  }

  get text(): string {
    return `${this.rows.join("\n")}\n`;
  }

  private add(row: string, origin: Position | undefined): void {
    this.rows.push(row);
    this.origins.push(origin);
  }
}
