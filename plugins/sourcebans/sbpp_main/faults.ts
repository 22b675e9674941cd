import { logToFile } from "typepawn/std";

export function logFault(message: string): void {
  logToFile("sourcebans.log", message);
}

/** Something that may keep going wrong. It is logged when it starts or its cause changes, not at each attempt. */
export class Fault {
  /** Empty while all is well. */
  cause = "";

  constructor(private readonly consequence: string) {}

  report(cause: string): void {
    if (cause !== this.cause) logFault(`${this.consequence}: ${cause}`);
    this.cause = cause;
  }

  clear(): void {
    this.cause = "";
  }
}
