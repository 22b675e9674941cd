import { newArray, poke } from "./array-store";
import { bits, erase, restore } from "./intrinsics";
import { rejectTask, resolveTask, Task, toTask } from "./task";

type Executor<T> = (resolve: (value: T | Promise<T>) => void, reject: (error?: unknown) => void) => void;

/** `new Promise(executor)`. */
export function create<T>(executor: Executor<T>): Promise<T> {
  const task = new Task();
  let isDecided = false;
  const fail = (error?: unknown): void => {
    if (!isDecided) rejectTask(task, error);
    isDecided = true;
  };
  try {
    executor((value) => {
      if (isDecided) return;
      try {
        resolveTask(task, erase(value));
        isDecided = true;
      } catch (error) {
        fail(error);
      }
    }, fail);
  } catch (error) {
    fail(error);
  }
  return bits<Promise<T>>(task);
}

export function resolve<T>(value: T): Promise<Awaited<T>> {
  return bits<Promise<Awaited<T>>>(toTask(erase(value)));
}

export function reject(error?: unknown): Promise<never> {
  const task = new Task();
  rejectTask(task, error);
  return bits<Promise<never>>(task);
}

function gather<T, Result>(items: T[], stopOnError: boolean, resultOf: (item: Task) => Result): Promise<Result[]> {
  const task = new Task();
  const results = newArray<Result>(items.length);
  let left = items.length;
  if (left === 0) task.settle(false, erase(results));
  items.forEach((item, index) => {
    const source = toTask(erase(item));
    source.whenSettled(() => {
      if (source.isRejected && stopOnError) return task.settleLike(source);
      try {
        poke(results, index, resultOf(source));
      } catch (error) {
        return rejectTask(task, error);
      }
      if (--left === 0) task.settle(false, erase(results));
    });
  });
  return bits<Promise<Result[]>>(task);
}

export function all<T>(items: T[]): Promise<Awaited<T>[]> {
  return gather<T, Awaited<T>>(items, true, (item) => restore<Awaited<T>>(item.value));
}

export function allSettled<T>(items: T[]): Promise<PromiseSettledResult<Awaited<T>>[]> {
  return gather<T, PromiseSettledResult<Awaited<T>>>(items, false, (item) => {
    if (item.isRejected) return { status: "rejected", reason: item.value };
    return { status: "fulfilled", value: restore<Awaited<T>>(item.value) };
  });
}

export function race<T>(items: T[]): Promise<Awaited<T>> {
  const task = new Task();
  for (const item of items) {
    const source = toTask(erase(item));
    source.whenSettled(() => task.settleLike(source));
  }
  return bits<Promise<Awaited<T>>>(task);
}
