import type { Position } from "../ir/ir.ts";

/** Rows are joined as they come, so that the collector need not keep copying their pieces. */
const rowsInChunk = 200;

/** SourcePawn text that remembers where each line came from. */
export class Listing {
  origins: (Position | undefined)[] = [];
  private readonly chunks: string[] = [];
  private rows: string[] = [];
  private indentation = "";

  /** What follows a line break in `text` is indented further. */
  line(text = "", origin?: Position): void {
    if (this.rows.length >= rowsInChunk) this.endChunk();
    if (!text.includes("\n")) return this.add(text && this.indentation + text, origin);
    text.split("\n").forEach((row, index) => this.add(row && this.indentation + (index > 0 ? "\t" : "") + row, origin));
  }

  lines(texts: string[], origin?: Position): void {
    for (const text of texts) this.line(text, origin);
  }

  append(other: Listing): void {
    this.endChunk();
    other.endChunk();
    for (const chunk of other.chunks) this.chunks.push(chunk);
    this.origins = this.origins.concat(other.origins);
  }

  /** `head {`, whatever `body` adds, and `}`. */
  block(head: string, origin: Position | undefined, body: () => void, end = "}"): void {
    const continues = head.startsWith("else");
    if (continues) [this.rows, this.origins].forEach((list) => list.pop());
    this.line(`${continues ? "} " : ""}${head} {`, origin);
    const outer = this.indentation;
    this.indentation = `${outer}\t`;
    body();
    this.indentation = outer;
    this.line(end, origin);
  }

  get text(): string {
    this.endChunk();
    return this.chunks.join("");
  }

  private add(row: string, origin: Position | undefined): void {
    this.rows.push(row);
    this.origins.push(origin);
  }

  private endChunk(): void {
    this.rows.push("");
    this.chunks.push(this.rows.join("\n"));
    this.rows = [];
  }
}
