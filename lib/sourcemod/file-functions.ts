/** @include sourcemod */

import type { FileType } from "./files";
import type { Any, Format, FormatArg, Handle, Ref, Size } from "./interop";

/** @leaf */
export declare function ReadDirEntry(dir: Handle, buffer: Ref<string>, maxlength: Size, type?: Ref<FileType>): boolean;
/** @leaf */
export declare function ReadFileLine(hndl: Handle, buffer: Ref<string>, maxlength: Size): boolean;
/** @leaf */
export declare function ReadFile(hndl: Handle, items: Any[], num_items: Size, size: number): number;

/**
 * @default read_count -1
 * @leaf
 */
export declare function ReadFileString(hndl: Handle, buffer: Ref<string>, max_size: Size, read_count?: number): number;

export declare function WriteFile(hndl: Handle, items: readonly Any[], num_items: Size, size: number): boolean;

export declare function WriteFileString(hndl: Handle, buffer: string, term: boolean): boolean;

export declare function WriteFileLine(hndl: Handle, format: Format, ...args: FormatArg[]): boolean;

/** @leaf */
export declare function IsEndOfFile(file: Handle): boolean;

export declare function FileSeek(file: Handle, position: number, where: number): boolean;

export declare function FilePosition(file: Handle): number;

export declare function FlushFile(file: Handle): boolean;

/** @leaf */
export declare function GetFilePermissions(path: string, mode: Ref<number>): boolean;

export declare function LogToOpenFile(hndl: Handle, message: Format, ...args: FormatArg[]): void;

export declare function LogToOpenFileEx(hndl: Handle, message: Format, ...args: FormatArg[]): void;
