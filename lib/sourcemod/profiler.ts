/** @include profiler */

import { Handle } from "./interop";

export declare class Profiler extends Handle {
  private readonly __Profiler: never;
  constructor();
  /** @leaf */
  Start(): void;
  /** @leaf */
  Stop(): void;
  /** @leaf */
  readonly Time: float;
}

export declare function CreateProfiler(): Profiler;

/** @leaf */
export declare function StartProfiling(prof: Handle): void;
/** @leaf */
export declare function StopProfiling(prof: Handle): void;
/** @leaf */
export declare function GetProfilerTime(prof: Handle): float;
/** @leaf */
export declare function EnterProfilingEvent(group: string, name: string): void;
/** @leaf */
export declare function LeaveProfilingEvent(): void;
/** @leaf */
export declare function IsProfilingActive(): boolean;
