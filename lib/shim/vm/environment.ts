import type { Coverage } from "./coverage.ts";
import type { NativeError } from "./errors.ts";
import type { Failures } from "./failures.ts";
import type { Machine } from "./machine.ts";
import type { SourcePosition } from "./program.ts";

/** An internal frame marks each entry into a plugin, and tops the trace of an error that no native raised. */
export type StackFrame =
  | ({ readonly kind: "script" } & SourcePosition)
  | { readonly kind: "native"; readonly name: string }
  | { readonly kind: "internal" };

/** One call from outside into a plugin. */
export interface Activation {
  readonly machine: Machine;
  /** The call depths of its first and of its latest function. */
  readonly base: number;
  depth: number;
  /** The index of the native that it is in, or -1. */
  native: number;
}

export interface EnvironmentOptions {
  /** How many instructions one plugin may run in one callback before it is cut off as an endless loop. */
  readonly maxInstructions?: number;
  readonly coverage?: Coverage;
  readonly failures?: Failures;
}

/** What the plugins of one server share: a call stack that runs through all of them, and where errors go. */
export class Environment {
  readonly activations: Activation[] = [];
  readonly maxInstructions: number;
  readonly coverage: Coverage | undefined;
  readonly failures: Failures | undefined;

  constructor(
    readonly report: (error: NativeError, machine: Machine, trace: StackFrame[]) => void,
    options: EnvironmentOptions = {},
  ) {
    this.maxInstructions = options.maxInstructions ?? 4e9;
    this.coverage = options.coverage;
    this.failures = options.failures;
  }

  /** The call stack, innermost first. */
  trace(): StackFrame[] {
    const frames: StackFrame[] = [];
    for (const { machine, base, depth, native } of this.activations.toReversed()) {
      frames.push(native < 0 ? { kind: "internal" } : { kind: "native", name: machine.program.image.natives[native] });
      for (let level = depth; level >= base; level--) {
        frames.push({ kind: "script", ...machine.program.locate(machine.positions[level]) });
      }
      frames.push({ kind: "internal" });
    }
    return frames;
  }
}

/** A trace in the words of SourceMod's error log. */
export function formatTrace(trace: readonly StackFrame[]): string[] {
  return trace.flatMap((frame, index) => {
    if (frame.kind === "internal") return [];
    return `  [${index}] ${frame.kind === "script" ? `Line ${frame.line}, ${frame.file}::` : ""}${frame.name}`;
  });
}
