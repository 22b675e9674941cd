import { Ambiguous } from "../network/refusals.ts";

const mostShown = 20;
const mostNoted = 1000;

/** Gathers a file's faults, so that one run names many. */
export class Problems {
  readonly found: string[] = [];
  /** Lines that were skipped, or read in a way that may surprise. */
  readonly notes: string[] = [];
  skipped = 0;
  private unnoted = 0;
  private anyJunk = false;

  constructor(
    readonly file: string,
    readonly skipsJunk = false,
  ) {}

  get any(): boolean {
    return this.found.length > 0;
  }

  get allNotes(): string[] {
    return this.unnoted > 0 ? [...this.notes, `${this.file}: and ${this.unnoted} more such lines`] : this.notes;
  }

  private at(line: number, text: string): string {
    const short = text.length > 300 ? `${text.slice(0, 150)}…${text.slice(-150)}` : text;
    return `${this.file}:${line}: ${short}`.replace(/\p{Cc}/gu, " ");
  }

  /** For a fault that skipping would not mend. */
  add(line: number, reason: string): void {
    this.found.push(this.at(line, reason));
    if (this.found.length >= mostShown) this.check("; more may follow");
  }

  note(line: number, text: string): void {
    if (this.notes.length < mostNoted) this.notes.push(this.at(line, text));
    else this.unnoted++;
  }

  private skip(line: number, reason: string): void {
    this.skipped++;
    this.note(line, `skipped: ${reason}`);
  }

  /** For an entry that is valid in its file, but that the database cannot express. */
  unsupported(line: number, reason: string): void {
    if (this.skipsJunk) this.skip(line, reason);
    else this.add(line, `${reason}; --skip-unsupported imports the rest`);
  }

  /** For an entry that could not be read. One with two readings is no junk: the owner has to choose. */
  refuse(line: number, error: Error): void {
    if (error instanceof Ambiguous) return this.add(line, error.message);
    if (this.skipsJunk) return this.skip(line, error.message);
    this.anyJunk = true;
    this.add(line, error.message);
  }

  /** For a fault past which the file cannot be read. */
  stop(line: number, reason: string): never {
    this.add(line, reason);
    throw this.error("");
  }

  /** Gives what `read` gives, or notes why it threw. */
  attempt<T>(line: number, read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      this.refuse(line, error as Error);
      return undefined;
    }
  }

  check(remark = ""): void {
    if (this.any) throw this.error(remark);
  }

  private error(remark: string): Error {
    const advice = this.anyJunk ? ["--skip-unsupported leaves out the lines that cannot be read"] : [];
    return new Error([`nothing was imported${remark}`, ...this.found, ...advice].join("\n"));
  }
}
