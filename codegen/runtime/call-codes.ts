// What `Call_Finish` returns. The compiler imports this file too, so it must import nothing.

export const notRunnable = 24;
/** The call ended in `SetFailState`. */
export const failedState = 25;
export const timedOut = 30;
