// Work is recorded with all that it asks, assumes and does. A later pass that finds the same answers and assumptions
// takes the result as it is, and only repeats the effects. So it ends just as if it had done the work.
import { Answer, Borrowed, Question, type Given, type Work } from "./answer.ts";

/** A replay has met what its check could not foresee. The pass is lost, and must be done again without a replay. */
export class Diverged extends Error {}

const nothing: Given = [];
const mostAnswersToOneQuestion = 6;

export class Journal {
  /** How many answers have been worked out, which is a measure of the memory that they hold. */
  size = 0;
  /** How many have been replayed. */
  replayed = 0;
  private pass = 0;
  private checks = 0;
  private isStopped = true;
  /** The work that is being recorded. There is none inside an effect. */
  private open: Answer<unknown> | undefined = undefined;
  private keptInPass: Answer<unknown>[] = [];
  private readonly undoing: (() => void)[] = [];

  constructor(private readonly keeps: boolean) {}

  beginPass(): void {
    for (const undo of this.undoing.splice(0).reverse()) undo();
    this.pass++;
    this.isStopped = !this.keeps;
    this.open = undefined;
    this.keptInPass = [];
  }

  /** Nothing more is replayed in this pass, and nothing of it is kept, as it may have left things half made. */
  stop(): void {
    this.isStopped = true;
    for (const answer of this.keptInPass.splice(0)) answer.mayLast = false;
  }

  /** Runs `effect` now, and again at each replay. The recorded work must not go by anything that it finds. */
  effect(effect: () => void): void {
    const { open } = this;
    if (!open) return effect();
    open.steps.push(effect);
    this.unrecorded(effect);
  }

  /** The recorded work is replayed only while this holds. */
  assume(holds: () => boolean): void {
    if (this.open) (this.open.assumptions ??= []).push(holds);
  }

  /** Looks at the build, and assumes that the same will be seen. */
  observe<T>(look: () => T, isSame: (now: T, before: T) => boolean = Object.is): T {
    const seen = this.unrecorded(look);
    this.assume(() => {
      try {
        return isSame(look(), seen);
      } catch {
        // The work will meet the same error, at its proper place.
        return false;
      }
    });
    return seen;
  }

  /** The recorded work rests on this very pass, so it is never replayed. */
  dependOnPass(): void {
    if (this.open) this.open.mayLast = false;
  }

  /** For a change to something that may outlast this pass. */
  undoAfterPass(undo: () => void): void {
    this.undoing.push(undo);
  }

  /** A value that is worked out, or replayed, when each pass first asks for it. */
  once<T>(work: Work<T>): () => T {
    let question: Question<T> | undefined;
    return () => this.ask((question ??= new Question()), work);
  }

  ask<T>(question: Question<T>, work: Work<T>, given = nothing): T {
    if (question.pass === this.pass) {
      if (question.isOpen) this.reenter(question.current!, work);
    } else if (!this.replayAny(question, given)) this.record(new Answer(question, given, this.size++), work);
    const answer = question.current!;
    const { open } = this;
    if (open && answer.lastAsker !== open.number) {
      answer.lastAsker = open.number;
      if (answer.mayLast) open.steps.push(answer.isFor(given) ? answer : new Borrowed(answer));
      else open.mayLast = false;
    }
    return answer.value!;
  }

  private unrecorded<T>(work: () => T): T {
    const { open } = this;
    this.open = undefined;
    try {
      return work();
    } finally {
      this.open = open;
    }
  }

  private enter(answer: Answer<unknown>): void {
    const { question } = answer;
    question.pass = this.pass;
    question.current = answer;
    question.isOpen = true;
  }

  private record<T>(answer: Answer<T>, work: Work<T>): void {
    const { question } = answer;
    const { open } = this;
    this.enter(answer);
    this.open = this.isStopped ? undefined : answer;
    try {
      answer.settle(work((early) => answer.publish(early)));
    } finally {
      this.open = open;
      question.isOpen = false;
      if (answer.state === "missing") question.pass = -1;
      if (answer.state !== "settled" || this.isStopped) answer.mayLast = false;
    }
    if (!answer.mayLast) return;
    answer.state = "kept";
    this.keptInPass.push(answer);
    const others = question.kept?.filter(({ mayLast }) => mayLast).slice(0, mostAnswersToOneQuestion - 1);
    question.kept = others ? [answer, ...others] : [answer];
  }

  /** What comes of a cycle depends on where it was entered. */
  private reenter<T>(answer: Answer<T>, work: Work<T>): void {
    if (answer.state === "kept") throw new Diverged();
    answer.mayLast = false;
    if (answer.state === "missing") answer.settle(work((early) => answer.publish(early)));
  }

  private replayAny({ kept }: Question<unknown>, given: Given): boolean {
    if (!kept || this.isStopped) return false;
    const { open } = this;
    this.open = undefined;
    const answer = kept.find((each) => each.isFor(given) && this.holds(each, ++this.checks));
    try {
      if (answer) this.replay(answer);
    } catch {
      answer!.mayLast = false;
      throw new Diverged();
    }
    this.open = open;
    return answer !== undefined;
  }

  private isCurrent(answer: Answer<unknown>): boolean {
    const { question } = answer;
    return question.pass === this.pass && question.current === answer && !question.isOpen;
  }

  /** Whether doing the work now would give this answer. */
  private holds(answer: Answer<unknown>, check: number): boolean {
    if (answer.question.pass === this.pass) return this.isCurrent(answer);
    if (answer.lastCheck === check) return true;
    if (!answer.mayLast || answer.assumptions?.some((holds) => !holds())) return false;
    for (const step of answer.steps) {
      if (typeof step === "function") continue;
      const isThere =
        step instanceof Answer
          ? this.holds(step, check)
          : this.isCurrent(step.answer) || step.answer.lastCheck === check;
      if (!isThere) return false;
    }
    answer.lastCheck = check;
    return true;
  }

  private replay(answer: Answer<unknown>): void {
    this.replayed++;
    this.enter(answer);
    for (const step of answer.steps) {
      if (typeof step === "function") step();
      else if (step instanceof Answer && step.question.pass !== this.pass) this.replay(step);
      else if (!this.isCurrent(step instanceof Answer ? step : step.answer)) throw new Diverged();
    }
    if (this.isStopped) throw new Diverged();
    answer.question.isOpen = false;
  }
}
