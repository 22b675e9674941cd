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
