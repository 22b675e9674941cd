// What each scene of plugin.ts must print, and how many errors it must log.

/** For each way to fail: the error that a handler gets, and what the log says. */
export const failures = {
  throw: { name: "TypeError", logged: /thrown/ },
  fault: { name: "RangeError", logged: /Index 0 is outside/ },
  native: { name: "Error", logged: /Client index -5 is invalid/ },
  heap: { name: "RangeError", logged: /heap of 32 KB is full/ },
  stack: { name: "Error", logged: /Not enough space on the (stack|heap)/ },
  time: { name: "Error", logged: /timed out/ },
  hoard: { name: "RangeError", logged: /heap of 32 KB is full/ },
};

export type Failure = keyof typeof failures;

export interface Scene {
  name: string;
  failure: Failure;
  printed: string[];
  errors: number;
}

export function scenesFor(failure: Failure): Scene[] {
  const rejected = `rejected with ${failures[failure].name}`;
  // SourceMod logs an abort before any handler can know of it.
  const isAbort = failure !== "throw" && failure !== "fault";
  const scene = (name: string, printed: string[], uncaught: number, aborts = uncaught): Scene => ({
    name,
    failure,
    printed,
    errors: isAbort ? aborts : uncaught,
  });
  if (failure === "hoard") return [scene("full", ["still full 1000", rejected], 1)];
  const innermost = ["working 1 1048579 0.5", "dispose 1"];
  return [
    scene("callers", [...innermost, "working 2 1048579 1", "dispose 2"], 1),
    scene("left", ["dispose continue", "dispose break", "dispose return", "returned", "left all"], 1),
    scene("awaited", [...innermost, "waited true", rejected], 0, 1),
    // An abort takes the caller along, which had not begun to wait.
    scene("unawaited", [...innermost, ...(isAbort ? [rejected, "waited false"] : ["waited false", rejected])], 0, 1),
    scene("unwatched", [...innermost, "waited true"], 1),
    scene("retry", ["attempt 1", "attempt 2", "gave up"], 0, 2),
    scene("executor", ["left executor", rejected], 0, 1),
    scene("then", [rejected], 0, 1),
    scene("jobs", ["left job", "next job"], 1),
    scene("timers", ["left timer", "next timer", "turn 1", "turn 2"], 2),
    scene("reentered", ["left inner", "went on", "left outer"], 1),
    scene("twice", ["left inner", "hello", "left outer"], 1),
    scene("shielded", ["went on", "left outer"], 1),
    scene("isolated", ["left inner", "went on", "left outer"], 1),
    scene("forward", ["left first handler", "second handler 0"], 1),
    scene("replace", ["caught SyntaxError"], 0, 1),
    ...(failure === "time" ? [] : [scene("cleanup", ["left cleanup", "left outer"], 1, 2)]),
  ];
}

export const allScenes = (Object.keys(failures) as Failure[]).flatMap(scenesFor);
