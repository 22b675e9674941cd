/** What the first to ask brings besides the question's key, and the answer may show. It is compared by identity. */
export type Given = readonly unknown[];

/** `publish` gives a value to those who ask again before this returns. */
export type Work<T> = (publish: (early: T) => void) => T;

/** Something that is worked out once in each pass over a plugin. */
export class Question<T> {
  /** The pass to which `current` belongs. */
  pass = -1;
  current: Answer<T> | undefined = undefined;
  /** Whether `current` is still being worked out or replayed. */
  isOpen = false;
  /** From earlier passes, the latest first. */
  kept: Answer<T>[] | undefined = undefined;
}

/** An answer that was there already, and is not the one that the asker would have got by coming first. */
export class Borrowed {
  constructor(readonly answer: Answer<unknown>) {}
}

/** What some work did, in order: it asked, or had an effect on the build. */
export type Step = Answer<unknown> | Borrowed | (() => void);

export class Answer<T> {
  value: T | undefined = undefined;
  state: "missing" | "early" | "settled" | "kept" = "missing";
  /** Cleared when the work turns out to rest on something that no later pass can check. */
  mayLast = true;
  readonly steps: Step[] = [];
  assumptions: (() => boolean)[] | undefined = undefined;
  /** The number of the answer that last noted this one as a step, and of the last check that it passed. */
  lastAsker = -1;
  lastCheck = -1;

  constructor(
    readonly question: Question<T>,
    readonly given: Given,
    readonly number: number,
  ) {}

  publish(early: T): void {
    this.value = early;
    this.state = "early";
  }

  /** If the work was entered again and ended there first, that value stands. */
  settle(value: T): void {
    if (this.state === "settled") return;
    this.value = value;
    this.state = "settled";
  }

  isFor(given: Given): boolean {
    const own = this.given;
    return own === given || (own.length === given.length && own.every((part, index) => part === given[index]));
  }
}
