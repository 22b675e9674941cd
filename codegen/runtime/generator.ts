import { isLogged } from "./error";
import { typeError } from "./faults";
import { erase, narrowed, restore, resumeFrame } from "./intrinsics";

// A generator's body is split as an async function's is. It stops before its first statement and at each `yield`.

enum State {
  Running,
  Paused,
  Done,
  /** Done, with an error that its caller is still to get. */
  Failed,
}

/** Which method has resumed it. */
enum Order {
  Next,
  Return,
  Throw,
}

/** A generator as its body sees it. */
export class Routine {
  state = State.Running;
  order = Order.Next;
  frame: unknown;
  /** What was last handed in or out, tagged. */
  value: unknown;
}

export function newRoutine(): Routine {
  return new Routine();
}

export function pause(routine: Routine, value: unknown, frame: unknown): void {
  routine.state = State.Paused;
  routine.value = value;
  routine.frame = frame;
}

function end(routine: Routine, state: State, value: unknown): void {
  routine.state = state;
  routine.value = value;
  routine.frame = undefined;
}

export function finish(routine: Routine, value: unknown): void {
  end(routine, State.Done, value);
}

export function fail(routine: Routine, error: unknown): void {
  end(routine, State.Failed, error);
}

export function mustReturn(routine: Routine): boolean {
  return routine.order === Order.Return;
}

export function received(routine: Routine): unknown {
  if (routine.order === Order.Throw) throw routine.value;
  return routine.value;
}

/** Runs the body as far as it goes, and gives the value that it ends or pauses with. */
function resume(routine: Routine, order: Order, given: unknown): unknown {
  if (routine.state === State.Running) typeError("Generator is already running");
  // After an abort, its caller has had the error already.
  if (routine.state === State.Failed && isLogged(routine.value)) finish(routine, undefined);
  if (routine.state === State.Done) {
    if (order === Order.Throw) throw given;
    return order === Order.Return ? given : undefined;
  }
  if (routine.state === State.Paused) {
    routine.state = State.Running;
    routine.order = order;
    routine.value = given;
    resumeFrame(routine.frame);
  }
  const { value } = routine;
  routine.value = undefined;
  if (routine.state !== State.Failed) return value;
  routine.state = State.Done;
  throw value;
}

type Step<T, Result> = IteratorResult<T, Result | undefined>;

function step<T, Result>(routine: Routine, order: Order, given: unknown): Step<T, Result> {
  const value = resume(routine, order, given);
  if (routine.state === State.Done) return { value: restore<Result | undefined>(value), done: true };
  return { value: restore<T>(value), done: false };
}

/** A generator as its caller sees it. */
class GeneratorObject<T, Result, Sent> {
  constructor(private readonly routine: Routine) {}

  next(value?: Sent): Step<T, Result> {
    return step<T, Result>(this.routine, Order.Next, erase(value));
  }

  return(value?: Result): Step<T, Result> {
    return step<T, Result>(this.routine, Order.Return, erase(value));
  }

  throw(error: unknown): Step<T, Result> {
    return step<T, Result>(this.routine, Order.Throw, error);
  }

  [Symbol.iterator](): GeneratorObject<T, Result, Sent> {
    return this;
  }

  [Symbol.dispose](): void {
    resume(this.routine, Order.Return, undefined);
  }
}

export function generatorOf<T, Result, Sent>(routine: Routine): GeneratorObject<T, Result, Sent> {
  return new GeneratorObject<T, Result, Sent>(routine);
}

interface Delegate<T, Result, Sent> {
  next(value?: Sent): Step<T, Result>;
  return?(): Step<T, Result>;
  throw?(error: unknown): Step<T, Result>;
}

export function startDelegating(routine: Routine): void {
  routine.order = Order.Next;
  routine.value = undefined;
}

/** One turn of `yield*`: passes on what the generator was resumed with. */
export function delegate<T, Result, Sent, Received>(
  routine: Routine,
  inner: Delegate<T, Result, Sent>,
): Step<T, Result> {
  const { order, value } = routine;
  if (order === Order.Next) return inner.next(narrowed<Sent | undefined>(restore<Received | undefined>(value)));
  if (order === Order.Throw && inner.throw) return inner.throw(value);
  const last = inner.return?.();
  if (order === Order.Throw) typeError("The iterator does not provide a 'throw' method");
  if (last) return last;
  return { value: undefined, done: true };
}
