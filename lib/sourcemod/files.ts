/** @include sourcemod */

import { type Format, type FormatArg, Handle, type Ref, type Size } from "./interop";

export enum FileType {
  FileType_Unknown = 0,
  FileType_Directory = 1,
  FileType_File = 2,
}

export enum FileTimeMode {
  FileTime_LastAccess = 0,
  FileTime_Created = 1,
  FileTime_LastChange = 2,
}

export enum PathType {
  Path_SM = 0,
}

export const PLATFORM_MAX_PATH = 256;
export const SEEK_SET = 0;
export const SEEK_CUR = 1;
export const SEEK_END = 2;

export const FPERM_O_EXEC = 1 << 0;
export const FPERM_O_WRITE = 1 << 1;
export const FPERM_O_READ = 1 << 2;
export const FPERM_G_EXEC = 1 << 3;
export const FPERM_G_WRITE = 1 << 4;
export const FPERM_G_READ = 1 << 5;
export const FPERM_U_EXEC = 1 << 6;
export const FPERM_U_WRITE = 1 << 7;
export const FPERM_U_READ = 1 << 8;

export declare class DirectoryListing extends Handle {
  private readonly __DirectoryListing: never;
  /** @leaf */
  GetNext(buffer: Ref<string>, maxlength: Size, type?: Ref<FileType>): boolean;
}

export declare class File extends Handle {
  private readonly __File: never;
  /** @leaf */
  Size(): number;
  /** @leaf */
  ReadLine(buffer: Ref<string>, maxlength: Size): boolean;
  /**
   * `size` is the bytes per item: 1, 2 or 4.
   * @leaf
   */
  Read(items: number[], num_items: Size, size: number): number;
  /**
   * @default read_count -1
   * @leaf
   */
  ReadString(buffer: Ref<string>, max_size: Size, read_count?: number): number;
  /** @leaf */
  Write(items: readonly number[], num_items: Size, size: number): boolean;
  /** @leaf */
  WriteString(buffer: string, term: boolean): boolean;
  /** @leaf */
  WriteLine(format: Format, ...args: FormatArg[]): boolean;
  /** @leaf */
  ReadUint8(data: Ref<number>): boolean;
  /** @leaf */
  ReadUint16(data: Ref<number>): boolean;
  /** @leaf */
  ReadInt32(data: Ref<number>): boolean;
  /** @leaf */
  WriteInt8(data: number): boolean;
  /** @leaf */
  WriteInt16(data: number): boolean;
  /** @leaf */
  WriteInt32(data: number): boolean;
  /** @leaf */
  EndOfFile(): boolean;
  /** @leaf */
  Seek(position: number, where: number): boolean;
  /** @leaf */
  Flush(): boolean;
  /** @leaf */
  readonly Position: number;
  /** @leaf */
  ReadInt8(data: Ref<number>): boolean;
  /** @leaf */
  ReadInt16(data: Ref<number>): boolean;
}

/**
 * Gives a path relative to the game folder.
 * @leaf
 */
export declare function BuildPath(
  type: PathType,
  buffer: Ref<string>,
  maxlength: Size,
  format: Format,
  ...args: FormatArg[]
): number;

/**
 * @default valve_path_id "GAME"
 * @leaf
 */
export declare function OpenFile(
  file: string,
  mode: string,
  use_valve_fs?: boolean,
  valve_path_id?: string,
): File | null;

/**
 * @default valve_path_id "GAME"
 * @leaf
 */
export declare function OpenDirectory(
  path: string,
  use_valve_fs?: boolean,
  valve_path_id?: string,
): DirectoryListing | null;

/**
 * @default valve_path_id "GAME"
 * @leaf
 */
export declare function FileExists(path: string, use_valve_fs?: boolean, valve_path_id?: string): boolean;

/**
 * @default valve_path_id "GAME"
 * @leaf
 */
export declare function DirExists(path: string, use_valve_fs?: boolean, valve_path_id?: string): boolean;

/**
 * @default valve_path_id "GAME"
 * @leaf
 */
export declare function FileSize(path: string, use_valve_fs?: boolean, valve_path_id?: string): number;

/** @leaf */
export declare function GetFileTime(file: string, tmode: FileTimeMode): number;

/**
 * @default valve_path_id "DEFAULT_WRITE_PATH"
 * @leaf
 */
export declare function DeleteFile(path: string, use_valve_fs?: boolean, valve_path_id?: string): boolean;

/**
 * @default valve_path_id "DEFAULT_WRITE_PATH"
 * @leaf
 */
export declare function RenameFile(
  newpath: string,
  oldpath: string,
  use_valve_fs?: boolean,
  valve_path_id?: string,
): boolean;

/**
 * @default mode 493
 * @default valve_path_id "DEFAULT_WRITE_PATH"
 * @leaf
 */
export declare function CreateDirectory(
  path: string,
  mode?: number,
  use_valve_fs?: boolean,
  valve_path_id?: string,
): boolean;

/** @leaf */
export declare function RemoveDir(path: string): boolean;
/** @leaf */
export declare function SetFilePermissions(path: string, mode: number): boolean;
