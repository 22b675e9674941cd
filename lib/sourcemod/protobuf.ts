/** @include sourcemod */

// A game has either bit buffers or protocol buffers, so the compiler marks the natives of both as optional.

import { type Fixed, Handle, type Ref, type Size, type Vector } from "./interop";

export declare class Protobuf extends Handle {
  private readonly __Protobuf: never;
  /**
   * @default index -1
   * @leaf
   */
  ReadInt(field: string, index?: number): number;
  /**
   * @default index -1
   * @leaf
   */
  ReadFloat(field: string, index?: number): float;
  /**
   * @default index -1
   * @leaf
   */
  ReadBool(field: string, index?: number): boolean;
  /**
   * @default index -1
   * @leaf
   */
  ReadString(field: string, buffer: Ref<string>, maxlength: Size, index?: number): void;
  /**
   * @default index -1
   * @leaf
   */
  SetInt(field: string, value: number, index?: number): void;
  /**
   * @default index -1
   * @leaf
   */
  SetFloat(field: string, value: float, index?: number): void;
  /**
   * @default index -1
   * @leaf
   */
  SetBool(field: string, value: boolean, index?: number): void;
  /**
   * @default index -1
   * @leaf
   */
  SetString(field: string, value: string, index?: number): void;
  /** @leaf */
  AddString(field: string, value: string): void;
  /**
   * @default index -1
   * @leaf
   */
  ReadInt64(field: string, value: Fixed<number, 2>, index?: number): void;
  /**
   * @default index -1
   * @leaf
   */
  ReadColor(field: string, buffer: Fixed<number, 4>, index?: number): void;
  /**
   * @default index -1
   * @leaf
   */
  ReadAngle(field: string, buffer: Vector, index?: number): void;
  /**
   * @default index -1
   * @leaf
   */
  ReadVector(field: string, buffer: Vector, index?: number): void;
  /**
   * @default index -1
   * @leaf
   */
  ReadVector2D(field: string, buffer: Fixed<float, 2>, index?: number): void;
  /** @leaf */
  GetRepeatedFieldCount(field: string): number;
  /** @leaf */
  HasField(field: string): boolean;
  /**
   * @default index -1
   * @leaf
   */
  SetInt64(field: string, value: Fixed<number, 2>, index?: number): void;
  /**
   * @default index -1
   * @leaf
   */
  SetColor(field: string, color: Readonly<Fixed<number, 4>>, index?: number): void;
  /**
   * @default index -1
   * @leaf
   */
  SetAngle(field: string, angle: Readonly<Vector>, index?: number): void;
  /**
   * @default index -1
   * @leaf
   */
  SetVector(field: string, vec: Readonly<Vector>, index?: number): void;
  /**
   * @default index -1
   * @leaf
   */
  SetVector2D(field: string, vec: Readonly<Fixed<float, 2>>, index?: number): void;
  /** @leaf */
  AddInt(field: string, value: number): void;
  /** @leaf */
  AddInt64(field: string, value: Fixed<number, 2>): void;
  /** @leaf */
  AddFloat(field: string, value: float): void;
  /** @leaf */
  AddBool(field: string, value: boolean): void;
  /** @leaf */
  AddColor(field: string, color: Readonly<Fixed<number, 4>>): void;
  /** @leaf */
  AddAngle(field: string, angle: Readonly<Vector>): void;
  /** @leaf */
  AddVector(field: string, vec: Readonly<Vector>): void;
  /** @leaf */
  AddVector2D(field: string, vec: Readonly<Fixed<float, 2>>): void;
  /** @leaf */
  RemoveRepeatedFieldValue(field: string, index: number): void;
  /** @leaf */
  ReadMessage(field: string): Protobuf;
  /** @leaf */
  ReadRepeatedMessage(field: string, index: number): Protobuf;
  /** @leaf */
  AddMessage(field: string): Protobuf;
}
