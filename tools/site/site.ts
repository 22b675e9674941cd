// A game folder, wherever it is. Every path is from that folder, with `/`; the folder itself is "".

export interface Entry {
  name: string;
  /** Of a link, the kind of what it leads to. */
  kind: "file" | "folder" | "other";
  size: number;
  /** Changes with the file, as far as a listing can tell. */
  stamp: string;
  /** It has not changed for a day or more, which no time zone or wrong clock explains. */
  isOld: boolean;
}

export interface Site {
  /** Its address, with no password. */
  readonly label: string;
  /** Present if it is on this machine. */
  readonly localFolder?: string;
  /** Two changes this close together may leave the same stamp. */
  readonly stampSeconds: number;
  /** Undefined if there is no such folder. */
  list(folder: string): Promise<Entry[] | undefined>;
  exists(path: string): Promise<boolean>;
  read(path: string, from?: number): Promise<Buffer>;
  /** In one step, with its folders. `mode` is for a new file. Gives the stamp, if any later change must alter it. */
  write(path: string, bytes: Buffer, mode?: number): Promise<string | undefined>;
  remove(path: string): Promise<void>;
  /** Clears away what an interrupted write left. */
  removePartial(path: string): Promise<void>;
  makeFolder(path: string): Promise<void>;
  /** False if it is gone already, or not empty. */
  removeFolder(path: string): Promise<boolean>;
  /** Undefined where the server does not say. */
  freeBytes(): Promise<number | undefined>;
  close(): void;
}

export const isOld = (milliseconds: number): boolean => milliseconds < Date.now() - 24 * 60 * 60 * 1000;

export const inFolder = (folder: string, name: string): string => (folder ? `${folder}/${name}` : name);

export const folderOf = (path: string): string => path.slice(0, Math.max(0, path.lastIndexOf("/")));

/** A backslash divides paths on Windows, and a line break ends a command in FTP. */
export const isPlainName = (name: string): boolean => !/^\.{0,2}$|[/\\\p{Cc}]/u.test(name);

/** Paths also come from the records on a server, which anyone there can edit. */
export function inside(path: string): string {
  if (path === "" || path.split("/").every(isPlainName)) return path;
  throw new Error(`${JSON.stringify(path)} is not a path inside the game folder`);
}
