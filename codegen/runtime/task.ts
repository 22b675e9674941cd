import { reportUncaught } from "./error";
import { bits, resumeFrame } from "./intrinsics";
import { enqueue, Job, whenIdle } from "./jobs";

/** What stands behind every Promise, holding a tagged value. */
export class Task {
  isSettled = false;
  isRejected = false;
  value: unknown;
  private isHandled = false;
  private firstWaiting: Job | undefined;
  private lastWaiting: Job | undefined;

  whenSettled(run: () => void): void {
    const job = new Job(run);
    this.isHandled = true;
    if (this.isSettled) return enqueue(job);
    if (this.lastWaiting) this.lastWaiting.next = job;
    else this.firstWaiting = job;
    this.lastWaiting = job;
  }

  settle(isRejected: boolean, value: unknown): void {
    if (this.isSettled) return;
    this.isSettled = true;
    this.isRejected = isRejected;
    this.value = value;
    while (this.firstWaiting) {
      const job = this.firstWaiting;
      this.firstWaiting = job.next;
      enqueue(job);
    }
    this.lastWaiting = undefined;
    if (isRejected && !this.isHandled) whenIdle(() => this.isHandled || reportUncaught(value));
  }

  settleLike(other: Task): void {
    this.settle(other.isRejected, other.value);
  }
}

export function newTask(): Task {
  return new Task();
}

export function taskOf<T>(promise: Promise<T>): Task {
  return bits<Task>(promise);
}

/** Following another promise takes two more turns, as in JavaScript. */
export function resolveTask(task: Task, value: unknown): void {
  if (!(value instanceof Task)) task.settle(false, value);
  else if (value === task) task.settle(true, new TypeError("Chaining cycle detected for promise #<Promise>"));
  else enqueue(new Job(() => value.whenSettled(() => task.settleLike(value))));
}

export function rejectTask(task: Task, error: unknown): void {
  task.settle(true, error);
}

export function toTask(value: unknown): Task {
  if (value instanceof Task) return value;
  const task = new Task();
  task.settle(false, value);
  return task;
}

export function resumeWhenSettled(task: Task, frame: unknown): void {
  task.whenSettled(() => resumeFrame(frame));
}

export function outcomeOf(task: Task): unknown {
  if (task.isRejected) throw task.value;
  return task.value;
}
