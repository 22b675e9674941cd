/** @include sourcemod */

import { Handle, type Ref, type Size } from "./interop";
import type { KeyValues } from "./keyvalues";

export declare function FakeClientCommandKeyValues(client: number, kv: KeyValues): void;

export declare class CommandIterator extends Handle {
  private readonly __CommandIterator: never;
  constructor();
  Next(): boolean;
  /** @leaf */
  GetDescription(buffer: Ref<string>, maxlen: Size): void;
  /** @leaf */
  GetName(buffer: Ref<string>, maxlen: Size): void;
  /** @leaf */
  readonly Plugin: Handle | null;
  /** @leaf */
  readonly AdminFlags: number;
  /** @leaf */
  readonly ConVarFlags: number;
}

/** @leaf */
export declare function GetCommandIterator(): Handle;
/** @leaf */
export declare function ReadCommandIterator(
  iter: Handle,
  name: Ref<string>,
  nameLen: Size,
  eflags?: Ref<number>,
  desc?: Ref<string>,
  descLen?: Size,
): boolean;
/** @leaf */
export declare function FindFirstConCommand(
  buffer: Ref<string>,
  max_size: Size,
  isCommand: Ref<boolean>,
  flags?: Ref<number>,
  description?: Ref<string>,
  descrmax_size?: Size,
): Handle | null;
/** @leaf */
export declare function FindNextConCommand(
  search: Handle,
  buffer: Ref<string>,
  max_size: Size,
  isCommand: Ref<boolean>,
  flags?: Ref<number>,
  description?: Ref<string>,
  descrmax_size?: Size,
): boolean;

export declare function AddServerTag(tag: string): void;

export declare function RemoveServerTag(tag: string): void;

export const FEATURECAP_COMMANDLISTENER = "command listener";
