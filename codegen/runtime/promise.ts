import { bits, erase, restore } from "./intrinsics";
import { outcomeOf, rejectTask, resolveTask, Task, taskOf, toTask } from "./task";

// The methods of Promise. Each takes the promise first.

/** A task for whatever `react` returns or throws once `source` has settled. */
function follow(source: Task, react: () => unknown): Task {
  const task = new Task();
  source.whenSettled(() => {
    try {
      resolveTask(task, react());
    } catch (error) {
      rejectTask(task, error);
    }
  });
  return task;
}

export function then<T, A, B>(
  self: Promise<T>,
  onValue?: (value: T) => A,
  onError?: (error: unknown) => B,
): Promise<Awaited<A> | Awaited<B>> {
  const source = taskOf(self);
  const react = (): unknown => {
    if (source.isRejected && onError) return erase(onError(source.value));
    const value = outcomeOf(source);
    return onValue ? erase(onValue(restore<T>(value))) : value;
  };
  return bits<Promise<Awaited<A> | Awaited<B>>>(follow(source, react));
}

function recover<T, B>(self: Promise<T>, onError?: (error: unknown) => B): Promise<T | Awaited<B>> {
  const source = taskOf(self);
  const react = (): unknown => (source.isRejected && onError ? erase(onError(source.value)) : outcomeOf(source));
  return bits<Promise<T | Awaited<B>>>(follow(source, react));
}

function cleanUp<T, Ignored>(self: Promise<T>, onSettled?: () => Ignored): Promise<T> {
  const source = taskOf(self);
  const react = (): unknown => {
    const cleanup = toTask(erase(onSettled?.()));
    return follow(cleanup, (): unknown => outcomeOf(cleanup.isRejected ? cleanup : source));
  };
  return bits<Promise<T>>(follow(source, react));
}

export { recover as catch, cleanUp as finally };
