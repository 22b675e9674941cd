/** @include sourcemod */

import { type Any, type Cell, Handle, type Ref, type Size } from "./interop";

export declare class ArrayStack extends Handle {
  private readonly __ArrayStack: never;
  /** @default blocksize 1 */
  constructor(blocksize?: number);
  /** @leaf */
  Clear(): void;
  Clone(): ArrayStack;
  /** @leaf */
  Push(value: Cell): void;
  /** @leaf */
  PushString(value: string): void;
  /** @leaf */
  PushArray(values: readonly Any[], size: Size): void;
  /** @leaf */
  Pop(block?: number, asChar?: boolean): Any;
  /** @leaf */
  Top(block?: number, asChar?: boolean): Any;
  /** @leaf */
  PopString(buffer: Ref<string>, maxlength: Size, written?: Ref<number>): void;
  /** @leaf */
  TopString(buffer: Ref<string>, maxlength: Size, written?: Ref<number>): void;
  /** @leaf */
  PopArray(buffer: Any[], size: Size): void;
  /** @leaf */
  TopArray(buffer: Any[], size: Size): void;
  /** @leaf */
  readonly Empty: boolean;
  /** @leaf */
  readonly BlockSize: number;
  /** @leaf */
  readonly Length: number;
}

/** @default blocksize 1 */
export declare function CreateStack(blocksize?: number): ArrayStack;

/** @leaf */
export declare function PushStackCell(stack: Handle, value: Cell): void;
/** @leaf */
export declare function PushStackString(stack: Handle, value: string): void;
/** @leaf */
export declare function PushStackArray(stack: Handle, values: readonly Any[], size: Size): void;
/** @leaf */
export declare function PopStackCell(stack: Handle, value: Ref<Any>, block?: number, asChar?: boolean): boolean;
/** @leaf */
export declare function PopStackString(
  stack: Handle,
  buffer: Ref<string>,
  maxlength: Size,
  written?: Ref<number>,
): boolean;
/** @leaf */
export declare function PopStackArray(stack: Handle, buffer: Any[], size: Size): boolean;
/** @leaf */
export declare function IsStackEmpty(stack: Handle): boolean;
/** @leaf */
export declare function GetStackBlockSize(stack: Handle): number;
