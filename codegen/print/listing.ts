import type { Position } from "../ir/ir.ts";

/** SourcePawn text that remembers where each line came from. */
export class Listing {
  readonly origins: (Position | undefined)[] = [];
  private readonly lines: string[] = [];
  private indentation = "";

  line(text = "", origin?: Position): void {
    this.lines.push(text === "" ? "" : this.indentation + text);
    this.origins.push(origin);
  }

  /** `head {`, whatever `body` adds, and `}`. */
  block(head: string, origin: Position | undefined, body: () => void, end = "}"): void {
    if (head.startsWith("else")) this.lines[this.lines.length - 1] += ` ${head} {`;
    else this.line(`${head} {`, origin);
    this.indentation += "\t";
    body();
    this.indentation = this.indentation.slice(1);
    this.line(end, origin);
  }

  get text(): string {
    return `${this.lines.join("\n")}\n`;
  }
}
