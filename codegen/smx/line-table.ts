import type { Position } from "../ir/ir.ts";
import { isFromLibrary } from "../ir/origins.ts";

/** Leads addresses back to the source. Of a library, it has only the lines that a stack trace can show. */
export class LineTable {
  readonly files: { address: number; name: string }[] = [];
  readonly lines: { address: number; line: number }[] = [];
  private unlisted?: { address: number; at: Position };

  /** The code from this address on comes from this place. */
  locate(address: number, at: Position): void {
    this.unlisted = { address, at };
    if (!isFromLibrary(at)) this.list();
  }

  /** The latest place can show in a trace. */
  list(): void {
    if (!this.unlisted) return;
    const { files, lines } = this;
    const { address, at } = this.unlisted;
    this.unlisted = undefined;
    if (files.at(-1)?.address === address) files.pop();
    if (lines.at(-1)?.address === address) lines.pop();
    const isNewFile = files.at(-1)?.name !== at.file;
    if (isNewFile) files.push({ address, name: at.file });
    if (isNewFile || lines.at(-1)?.line !== at.line) lines.push({ address, line: at.line });
  }

  dropFrom(address: number): void {
    this.unlisted = undefined;
    for (const table of [this.files, this.lines]) while ((table.at(-1)?.address ?? -1) >= address) table.pop();
  }
}
