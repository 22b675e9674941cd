import { posix } from "node:path";
import { Readable, Writable } from "node:stream";
import { FTPError, type Client, type FileInfo } from "basic-ftp";
import pLimit from "p-limit";
import { partialEnding } from "../../lib/support/replace-file.ts";
import type { RemoteAddress } from "./address.ts";
import { failureTo } from "./failures.ts";
import { connectFtp, upload } from "./ftp-login.ts";
import { replaceInTwoSteps } from "./replace.ts";
import { folderOf, inFolder, inside, isOld, isPlainName, type Entry, type Site } from "./site.ts";

/** Undefined if the server refuses. FTP does not say whether a thing is absent or forbidden. */
async function unlessRefused<T>(request: Promise<T>): Promise<T | undefined> {
  try {
    return await request;
  } catch (error) {
    if (error instanceof FTPError && error.code >= 450) return undefined;
    throw error;
  }
}

function entryOf({ name, size, isFile, isDirectory, modifiedAt, rawModifiedAt }: FileInfo): Entry {
  const kind = isFile ? "file" : isDirectory ? "folder" : "other";
  // A listing in the manner of `ls` gives the year, and not the time, once a file is half a year old.
  const old = modifiedAt ? isOld(modifiedAt.getTime()) : !rawModifiedAt.includes(":");
  return { name, kind, size, stamp: `${size} ${rawModifiedAt}`, isOld: old };
}

class FtpSite implements Site {
  readonly stampSeconds = 60;
  /** One connection does one thing at a time. */
  private readonly inTurn = pLimit(1);
  private readonly folders = new Set([""]);
  /** Of the files that listings have shown, for those that replace them. */
  private readonly modes = new Map<string, number>();

  constructor(
    readonly label: string,
    private readonly root: string,
    private readonly client: Client,
  ) {}

  private to<T>(verb: string, path: string, work: (file: string) => Promise<T>): Promise<T> {
    return this.inTurn(async () => {
      try {
        return await work(posix.join(this.root, inside(path)));
      } catch (error) {
        throw failureTo(
          `${verb} ${path || "the folder"}`,
          this.client.closed ? new Error(`the connection was lost (${(error as Error).message})`) : error,
        );
      }
    });
  }

  private async enters(folder: string): Promise<boolean> {
    return (await unlessRefused(this.client.cd(folder))) !== undefined;
  }

  private async behindLink(name: string, file: string): Promise<Entry | undefined> {
    const size = await unlessRefused(this.client.size(file));
    if (size === undefined)
      return (await this.enters(file)) ? { name, kind: "folder", size: 0, stamp: "", isOld: false } : undefined;
    const time = (await unlessRefused(this.client.lastMod(file)))?.getTime() ?? Date.now();
    return { name, kind: "file", size, stamp: `${size} ${time}`, isOld: isOld(time) };
  }

  list(folder: string): Promise<Entry[] | undefined> {
    return this.to("list", folder, async (place) => {
      // Given a path, LIST may take it for a pattern, and list a missing folder as empty.
      if (!(await this.enters(place))) return undefined;
      this.folders.add(folder);
      const entries: Entry[] = [];
      for (const info of (await this.client.list()).filter(({ name }) => isPlainName(name))) {
        const { name, permissions: may } = info;
        const entry = info.isSymbolicLink ? await this.behindLink(name, posix.join(place, name)) : entryOf(info);
        if (entry) entries.push(entry);
        if (may && info.isFile) this.modes.set(inFolder(folder, name), (may.user << 6) | (may.group << 3) | may.world);
      }
      return entries;
    });
  }

  exists(path: string): Promise<boolean> {
    return this.to(
      "look for",
      path,
      async (file) => (await unlessRefused(this.client.size(file))) !== undefined || this.enters(file),
    );
  }

  read(path: string, from = 0): Promise<Buffer> {
    return this.to("read", path, async (file) => {
      const chunks: Buffer[] = [];
      const sink = new Writable({ write: (chunk: Buffer, _, done) => done(void chunks.push(chunk)) });
      const size = await unlessRefused(this.client.size(file));
      await this.client.downloadTo(sink, file, from);
      const bytes = Buffer.concat(chunks);
      // FTP ends a file by closing its connection, so a cut one can look whole.
      if (from + bytes.length < (size ?? 0)) throw new Error("only a part of it arrived");
      return bytes;
    });
  }

  private async putInPlace(partial: string, file: string): Promise<void> {
    if (await unlessRefused(this.client.rename(partial, file))) return;
    await replaceInTwoSteps(partial, file, {
      rename: (from, to) => this.client.rename(from, to),
      remove: (name) => this.unlink(name),
    });
  }

  async write(path: string, bytes: Buffer, mode?: number): Promise<undefined> {
    await this.makeFolder(folderOf(path));
    await this.to("write", path, async (file) => {
      const partial = file + partialEnding;
      await this.client.uploadFrom(Readable.from(upload(this.client, bytes)), partial);
      const size = await unlessRefused(this.client.size(partial));
      if (size !== undefined && size !== bytes.length) throw new Error("only a part of it arrived");
      const wanted = this.modes.get(path) ?? mode;
      if (wanted) await unlessRefused(this.client.send(`SITE CHMOD ${wanted.toString(8)} ${partial}`));
      await this.putInPlace(partial, file);
    });
  }

  private async unlink(file: string): Promise<void> {
    await this.client.remove(file).catch(async (error: unknown) => {
      if ((await unlessRefused(this.client.size(file))) !== undefined) throw error;
    });
  }

  remove(path: string): Promise<void> {
    return this.to("remove", path, (file) => this.unlink(file));
  }

  removePartial(path: string): Promise<void> {
    return this.remove(path + partialEnding);
  }

  async makeFolder(path: string): Promise<void> {
    if (this.folders.has(path)) return;
    await this.makeFolder(folderOf(path));
    await this.to("make", path, async (folder) => {
      if (this.folders.has(path)) return;
      await this.client.send(`MKD ${folder}`).catch(async (error: unknown) => {
        if (!(await this.enters(folder))) throw error;
      });
      this.folders.add(path);
    });
  }

  removeFolder(path: string): Promise<boolean> {
    return this.to("remove", path, async (folder) => {
      this.folders.delete(path);
      // Windows cannot remove the folder that a session is in.
      await this.client.cd(this.root);
      return (await unlessRefused(this.client.removeEmptyDir(folder))) !== undefined;
    });
  }

  async freeBytes(): Promise<undefined> {}

  close(): void {
    this.client.close();
  }
}

export async function ftpSite(address: RemoteAddress): Promise<Site> {
  const client = await connectFtp(address);
  try {
    const root = address.path.startsWith("/") ? address.path : posix.join(await client.pwd(), address.path);
    return new FtpSite(address.label, root, client);
  } catch (error) {
    client.close();
    throw failureTo("find the login's folder", error);
  }
}
