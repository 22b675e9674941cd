import { isLogged, reportUncaught } from "./error";
import { bits, resumeFrame } from "./intrinsics";
import { enqueue, enqueueAll, Job, whenIdle } from "./jobs";

/** What stands behind every Promise, holding a tagged value. */
export class Task {
  isSettled = false;
  isRejected = false;
  value: unknown;
  private isHandled = false;
  private firstWaiting: Job | undefined;
  private lastWaiting: Job | undefined;

  whenSettled(run: () => void): void {
    this.notify(new Job(run));
  }

  notify(job: Job): void {
    this.isHandled = true;
    if (this.isSettled) return enqueue(job);
    if (this.lastWaiting) this.lastWaiting.next = job;
    else this.firstWaiting = job;
    this.lastWaiting = job;
  }

  /** Whatever can fail comes before the task changes, or after those who wait are on their way. */
  settle(isRejected: boolean, value: unknown): void {
    if (this.isSettled) return;
    const { firstWaiting, lastWaiting } = this;
    if (firstWaiting && lastWaiting) enqueueAll(firstWaiting, lastWaiting);
    this.isSettled = true;
    this.isRejected = isRejected;
    this.value = value;
    this.firstWaiting = undefined;
    this.lastWaiting = undefined;
    if (isRejected && !this.isHandled && !isLogged(value)) whenIdle(() => this.isHandled || reportUncaught(value));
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
  else {
    // Made now, while a full heap still has somebody to tell.
    const follow = new Job(() => task.settleLike(value));
    enqueue(new Job(() => value.notify(follow)));
  }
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
