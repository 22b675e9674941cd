import type { Named } from "../model.ts";

/** A `boxed` variable is a `Ref`, as it is passed by reference. One of `bytes` is text that is written by index. */
export type Storage = "plain" | "boxed" | "bytes";

export const keyOf = ({ file, name }: Named): string => `${file}:${name}`;

/**
 * What the translation has learnt so far. How a variable is held shows only in its uses, and a stock that fails takes
 * its callers with it, so all modules are written again until nothing is new.
 */
export class Progress {
  private readonly storages = new Map<string, Storage>();
  private readonly failures = new Map<string, string>();
  private isNew = false;

  storageOf(key: string): Storage {
    return this.storages.get(key) ?? "plain";
  }

  need(key: string, storage: Storage): void {
    if (this.storageOf(key) === storage || this.storageOf(key) === "bytes") return;
    this.storages.set(key, storage);
    this.isNew = true;
  }

  failureOf(declaration: Named): string | undefined {
    return this.failures.get(keyOf(declaration));
  }

  fail(declaration: Named, reason: string): void {
    if (this.failures.has(keyOf(declaration))) return;
    this.failures.set(keyOf(declaration), reason);
    this.isNew = true;
  }

  /** Whether anything was learnt since this was last asked. */
  hasNews(): boolean {
    const { isNew } = this;
    this.isNew = false;
    return isNew;
  }
}
