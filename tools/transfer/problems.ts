const mostShown = 20;

/** Gathers a file's faults, so that one run names many. */
export class Problems {
  readonly found: string[] = [];

  readonly skipped: string[] = [];

  constructor(
    readonly file: string,
    private readonly skipUnsupported = false,
  ) {}

  get any(): boolean {
    return this.found.length > 0;
  }

  add(line: number, reason: string): void {
    this.found.push(
      `${this.file}:${line}: ${reason.length > 300 ? `${reason.slice(0, 150)}…${reason.slice(-150)}` : reason}`,
    );
    if (this.found.length >= mostShown) this.check("; more may follow");
  }

  /** For an entry that is valid in its file, but that the database cannot express. */
  unsupported(line: number, reason: string): void {
    if (this.skipUnsupported) this.skipped.push(`${this.file}:${line}: skipped: ${reason}`);
    else this.add(line, `${reason}; --skip-unsupported imports the rest`);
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
      this.add(line, (error as Error).message);
      return undefined;
    }
  }

  check(remark = ""): void {
    if (this.any) throw this.error(remark);
  }

  private error(remark: string): Error {
    return new Error(`nothing was imported${remark}\n${this.found.map(printableLine).join("\n")}`);
  }
}

function printableLine(text: string): string {
  return text.replace(/\p{Cc}/gu, " ");
}
