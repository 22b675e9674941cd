import { posix } from "node:path";
import type { Client, FileEntryWithStats, Stats } from "ssh2";
import { remember } from "../../lib/support/remember.ts";
import { partialEnding } from "../../lib/support/replace-file.ts";
import type { RemoteAddress } from "./address.ts";
import { failureTo } from "./failures.ts";
import { replaceInTwoSteps } from "./replace.ts";
import { noSuchFile, SftpSession } from "./sftp-session.ts";
import { folderOf, inFolder, inside, isOld, isPlainName, type Entry, type Site } from "./site.ts";
import { connectSsh } from "./ssh.ts";

const stampOf = (size: number, mtime: number): string => `${size} ${mtime}`;

function entryOf(name: string, stats: Stats): Entry {
  const kind = stats.isFile() ? "file" : stats.isDirectory() ? "folder" : "other";
  return { name, kind, size: stats.size, stamp: stampOf(stats.size, stats.mtime), isOld: isOld(stats.mtime * 1000) };
}

function unlessMissing(error: unknown): undefined {
  if ((error as { code?: number }).code === noSuchFile) return undefined;
  throw error;
}

class SftpSite implements Site {
  readonly stampSeconds = 1;
  readonly label: string;
  private readonly madeFolders = new Map<string, Promise<void>>();

  constructor(
    private readonly address: RemoteAddress,
    private readonly client: Client,
    private readonly session: SftpSession,
  ) {
    this.label = address.label;
  }

  private at(path: string): string {
    return posix.join(this.address.path, inside(path));
  }

  private async to<T>(verb: string, path: string, work: (file: string) => Promise<T>): Promise<T> {
    try {
      return await work(this.at(path));
    } catch (error) {
      throw failureTo(`${verb} ${path || "the folder"}`, error);
    }
  }

  private stat(file: string, how: "stat" | "lstat" = "stat"): Promise<Stats | undefined> {
    return this.session.ask<Stats>((sftp, done) => sftp[how](file, done)).catch(unlessMissing);
  }

  /** A link is written through, as on this machine. */
  private async resolved(file: string): Promise<{ target: string; old?: Stats }> {
    const own = await this.stat(file, "lstat");
    const old = own?.isSymbolicLink() ? await this.stat(file) : own;
    if (!old || old === own) return { target: file, old };
    return { target: await this.session.ask<string>((sftp, done) => sftp.realpath(file, done)), old };
  }

  /** What root makes would be closed to the server's user. */
  private async handOver(made: string, old?: Stats): Promise<void> {
    if (this.address.user !== "root") return;
    const { uid = 0, gid = 0 } = old ?? (await this.stat(posix.dirname(made))) ?? {};
    if (uid !== 0) await this.session.attempt((sftp, done) => sftp.chown(made, uid, gid, done));
  }

  list(folder: string): Promise<Entry[] | undefined> {
    return this.to("list", folder, async (file) => {
      const found = await this.session
        .ask<FileEntryWithStats[]>((sftp, done) => sftp.readdir(file, done))
        .catch(async (error: unknown) => {
          // Some servers answer only "failure" for a folder that is not there.
          if (await this.stat(file)) throw error;
          return undefined;
        });
      if (!found) return undefined;
      const entries: Entry[] = [];
      for (const { filename, attrs } of found.filter(({ filename }) => isPlainName(filename))) {
        const stats = attrs.isSymbolicLink() ? await this.stat(this.at(inFolder(folder, filename))) : attrs;
        if (stats) entries.push(entryOf(filename, stats));
      }
      return entries;
    });
  }

  exists(path: string): Promise<boolean> {
    return this.to("look for", path, async (file) => (await this.stat(file)) !== undefined);
  }

  read(path: string, from = 0): Promise<Buffer> {
    const { session } = this;
    return this.to("read", path, (file) =>
      session.withFile(file, "r", 0, async (handle) => {
        const { size } = await session.ask<Stats>((sftp, done) => sftp.stat(file, done));
        return session.readFrom(handle, from, Math.max(0, size - from));
      }),
    );
  }

  /** Times are whole seconds, so an edit right after ours would go unseen. SourceMod reloads only what is newer than before. */
  private async backdate(handle: Buffer, old?: Stats): Promise<string | undefined> {
    const now = (await this.session.attempt<Stats>((sftp, done) => sftp.fstat(handle, done)))?.value;
    if (!now) return undefined;
    const time = Math.max(now.mtime - 2, (old?.mtime ?? 0) + 1);
    if (time >= now.mtime) return undefined;
    const isSet = await this.session.attempt((sftp, done) => sftp.futimes(handle, time, time, done));
    return isSet && stampOf(now.size, time);
  }

  private async putInPlace(partial: string, file: string): Promise<void> {
    const { session } = this;
    if (await session.attempt((sftp, done) => sftp.ext_openssh_rename(partial, file, done))) return;
    if (await session.attempt((sftp, done) => sftp.rename(partial, file, done))) return;
    await replaceInTwoSteps(partial, file, {
      rename: (from, to) => session.ask((sftp, done) => sftp.rename(from, to, done)),
      remove: (name) => this.unlink(name),
    });
  }

  async write(path: string, bytes: Buffer, mode = 0o666): Promise<string | undefined> {
    const { session } = this;
    await this.makeFolder(folderOf(path));
    return this.to("write", path, async (file) => {
      const { target, old } = await this.resolved(file);
      const partial = target + partialEnding;
      const stamp = await session.withFile(partial, "w", old ? old.mode & 0o777 : mode, async (handle) => {
        await session.writeTo(handle, bytes);
        if (old) await session.attempt((sftp, done) => sftp.fchmod(handle, old.mode & 0o7777, done));
        await session.attempt((sftp, done) => sftp.ext_openssh_fsync(handle, done));
        return this.backdate(handle, old);
      });
      await this.handOver(partial, old);
      await this.putInPlace(partial, target);
      return stamp;
    });
  }

  private async unlink(file: string): Promise<void> {
    await this.session.ask((sftp, done) => sftp.unlink(file, done)).catch(unlessMissing);
  }

  remove(path: string): Promise<void> {
    return this.to("remove", path, (file) => this.unlink(file));
  }

  removePartial(path: string): Promise<void> {
    return this.to("clear up after", path, async (file) =>
      this.unlink((await this.resolved(file)).target + partialEnding),
    );
  }

  async makeFolder(path: string): Promise<void> {
    if (path === "") return;
    await remember(this.madeFolders, path, async () => {
      if (await this.exists(path)) return;
      await this.makeFolder(folderOf(path));
      await this.to("make", path, async (folder) => {
        await this.session
          .ask((sftp, done) => sftp.mkdir(folder, done))
          .catch(async (error: unknown) => {
            // Another run may have made it just now.
            if (!(await this.stat(folder))) throw error;
          });
        await this.handOver(folder);
      });
    });
  }

  removeFolder(path: string): Promise<boolean> {
    this.madeFolders.delete(path);
    return this.to("remove", path, async (folder) => {
      // Some hosts' servers remove a folder with all that is in it.
      if ((await this.list(path))?.length !== 0) return false;
      return (await this.session.attempt((sftp, done) => sftp.rmdir(folder, done))) !== undefined;
    });
  }

  async freeBytes(): Promise<number | undefined> {
    type Sizes = Record<"f_bavail" | "f_blocks" | "f_frsize", number>;
    const answer = await this.session.attempt<Sizes>((sftp, done) => sftp.ext_openssh_statvfs(this.at(""), done));
    return answer && answer.value.f_blocks > 0 ? answer.value.f_bavail * answer.value.f_frsize : undefined;
  }

  close(): void {
    this.client.end().destroy();
  }
}

export async function sftpSite(address: RemoteAddress): Promise<Site> {
  const client = await connectSsh(address);
  try {
    return new SftpSite(address, client, await SftpSession.open(client));
  } catch (error) {
    client.destroy();
    throw failureTo("start SFTP", error);
  }
}
