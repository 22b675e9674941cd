import { appendText, FileError, logToFile, sourceModPath } from "typepawn/std";

const LOG = "sourcebans.log";

/** Goes to SourceMod's error log if the file cannot be opened, for which `logToFile` would end the callback. */
export function logFault(message: string): void {
  try {
    appendText(sourceModPath(`logs/${LOG}`), "");
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    return console.error(message);
  }
  logToFile(LOG, message);
}

const faults: Fault[] = [];

/**
 * Something that may keep going wrong. It is logged when it starts or its cause changes, not at each attempt, and
 * `sb_status` shows it while it lasts. Make it once, at the top level.
 */
export class Fault {
  /** Empty while all is well. */
  cause = "";

  constructor(readonly consequence: string) {
    faults.push(this);
  }

  report(cause: string): void {
    const isNew = cause !== this.cause;
    this.cause = cause;
    if (isNew) logFault(`${this.consequence}: ${cause}`);
  }

  clear(): void {
    this.cause = "";
  }
}

export function presentFaults(): Fault[] {
  return faults.filter(({ cause }) => cause !== "");
}
