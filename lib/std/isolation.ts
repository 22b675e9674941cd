import { Call_Finish, Call_StartFunction } from "typepawn/sourcemod";

let pending: (() => void) | undefined;

/** @unguarded */
function runPending(): void {
  const action = pending;
  pending = undefined;
  action?.();
}

/** Runs `action` now. Any error in it, even a native's, is logged and ends it alone. */
export function isolate(action: () => void): void {
  pending = action;
  Call_StartFunction(null, runPending);
  Call_Finish();
}

/** For a callback that has nothing else to do, so that a lone handler needs no isolation and pays for none. */
export function callEach<T>(handlers: readonly ((value: T) => void)[], value: T): void {
  if (handlers.length === 1) handlers[0](value);
  else for (const handler of handlers) isolate(() => handler(value));
}
