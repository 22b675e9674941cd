/** @include sourcemod */

// A game has either bit buffers or protocol buffers, so the compiler marks the natives of both as optional.

import { Handle, type Ref, type Size, type Vector } from "./interop";

export declare class BfWrite extends Handle {
  private readonly __BfWrite: never;
  /** @leaf */
  WriteBool(bit: boolean): void;
  /** @leaf */
  WriteByte(byte: number): void;
  /** @leaf */
  WriteShort(num: number): void;
  /** @leaf */
  WriteNum(num: number): void;
  /** @leaf */
  WriteFloat(num: float): void;
  /** @leaf */
  WriteString(text: string): void;
  /** @leaf */
  WriteEntity(ent: number): void;
  /** @leaf */
  WriteChar(chr: number): void;
  /** @leaf */
  WriteWord(num: number): void;
  /**
   * @default numBits 8
   * @leaf
   */
  WriteAngle(angle: float, numBits?: number): void;
  /** @leaf */
  WriteCoord(coord: float): void;
  /** @leaf */
  WriteVecCoord(coord: Vector): void;
  /** @leaf */
  WriteVecNormal(vec: Vector): void;
  /** @leaf */
  WriteAngles(angles: Vector): void;
}

export declare class BfRead extends Handle {
  private readonly __BfRead: never;
  /** @leaf */
  ReadBool(): boolean;
  /** @leaf */
  ReadByte(): number;
  /** @leaf */
  ReadShort(): number;
  /** @leaf */
  ReadNum(): number;
  /** @leaf */
  ReadFloat(): float;
  /** @leaf */
  ReadString(buffer: Ref<string>, maxlength: Size, line?: boolean): number;
  /** @leaf */
  ReadEntity(): number;
  /** @leaf */
  ReadChar(): number;
  /** @leaf */
  ReadWord(): number;
  /**
   * @default numBits 8
   * @leaf
   */
  ReadAngle(numBits?: number): float;
  /** @leaf */
  ReadCoord(): float;
  /** @leaf */
  ReadVecCoord(coord: Vector): void;
  /** @leaf */
  ReadVecNormal(vec: Vector): void;
  /** @leaf */
  ReadAngles(angles: Vector): void;
  /** @leaf */
  readonly BytesLeft: number;
}
