import { refusals } from "../diagnostics/catalogue.ts";
import { CompileError } from "../diagnostics/compile-error.ts";
import { discardChecker } from "./project.ts";
import { normalizePath } from "./resolve.ts";

/** Refuses a plugin that keeps to each limit of depth, but whose depths together are more than Node's stack holds. */
export function withinStack<T>(entry: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof RangeError && error.message.includes("call stack"))) throw error;
    // It may have been left half way, and so may the elaboration that is kept with it.
    discardChecker();
    const refusal = refusals.tooLarge(
      "Its declarations depend on one another in too long a chain",
      "Write result types on some of the functions in the chain, or shorten it.",
    );
    throw new CompileError([{ file: normalizePath(entry), ...refusal }]);
  }
}
