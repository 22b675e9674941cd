// SFTP as a game host's panel gives it, and not as OpenSSH does: a password, no extensions, no rename over a file,
// "failure" for a missing folder, and Windows' disregard of letter case. It keeps its files in a real folder.
import { once } from "node:events";
import * as fs from "node:fs";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import ssh2, { type Attributes, type AuthContext, type SFTPWrapper } from "ssh2";
import { fingerprintOf } from "../../tools/site/identity.ts";

const { STATUS_CODE: status, flagsToString } = ssh2.utils.sftp;

export const panelPassword = "pänel #Secret";

export interface Habits {
  asks: "password" | "keyboard-interactive";
  /** Names that its listings leave out. */
  hides?: RegExp;
  /** Paths that it does not rename. */
  pins?: RegExp;
}

function attributesOf(file: string): Attributes {
  const { mode, uid, gid, size, mtimeMs } = fs.statSync(file);
  return { mode, uid, gid, size, atime: 0, mtime: Math.floor(mtimeMs / 1000) };
}

function serveFiles(sftp: SFTPWrapper, root: string, habits: Habits): void {
  const at = (path: string) =>
    path.split("/").reduce((folder, name) => {
      const names = fs.existsSync(folder) ? fs.readdirSync(folder) : [];
      return join(folder, names.find((each) => each.toLowerCase() === name.toLowerCase()) ?? name);
    }, root);
  const unlisted = new Map<number, string>();
  const handleOf = (descriptor: number) => Buffer.from(String(descriptor));
  const answers: Record<string, (id: number, ...request: never[]) => unknown> = {
    OPEN: (id, path: string, flags: number) => sftp.handle(id, handleOf(fs.openSync(at(path), flagsToString(flags)!))),
    READ(id, handle: Buffer, offset: number, length: number) {
      const bytes = Buffer.alloc(length);
      const count = fs.readSync(Number(handle), bytes, 0, length, offset);
      return count > 0 ? sftp.data(id, bytes.subarray(0, count)) : sftp.status(id, status.EOF);
    },
    OPENDIR(id, path: string) {
      if (!fs.existsSync(at(path))) return sftp.status(id, status.FAILURE);
      const descriptor = fs.openSync(at(path), "r");
      unlisted.set(descriptor, at(path));
      sftp.handle(id, handleOf(descriptor));
    },
    READDIR(id, handle: Buffer) {
      const folder = unlisted.get(Number(handle));
      unlisted.delete(Number(handle));
      const names = (folder ? fs.readdirSync(folder) : []).filter((name) => !habits.hides?.test(name));
      const entries = names.map((name) => ({
        filename: name,
        longname: name,
        attrs: attributesOf(join(folder!, name)),
      }));
      return entries.length > 0 ? sftp.name(id, entries) : sftp.status(id, status.EOF);
    },
    STAT: (id, path: string) => sftp.attrs(id, attributesOf(at(path))),
    LSTAT: (id, path: string) => sftp.attrs(id, attributesOf(at(path))),
  };
  const deeds: Record<string, (...request: never[]) => unknown> = {
    WRITE: (handle: Buffer, offset: number, bytes: Buffer) =>
      fs.writeSync(Number(handle), bytes, 0, bytes.length, offset),
    CLOSE: (handle: Buffer) => fs.closeSync(Number(handle)),
    REMOVE: (path: string) => fs.unlinkSync(at(path)),
    MKDIR: (path: string) => fs.mkdirSync(at(path)),
    RMDIR: (path: string) => fs.rmSync(at(path), { recursive: true }),
    RENAME(from: string, to: string) {
      if (fs.existsSync(at(to)) || habits.pins?.test(from)) throw new Error("refused");
      fs.renameSync(at(from), at(to));
    },
  };
  for (const name of Object.keys({ ...answers, ...deeds })) {
    sftp.on(name, (id: number, ...request: never[]) => {
      try {
        if (name in answers) return answers[name](id, ...request);
        deeds[name](...request);
        sftp.status(id, status.OK);
      } catch (error) {
        sftp.status(id, (error as NodeJS.ErrnoException).code === "ENOENT" ? status.NO_SUCH_FILE : status.FAILURE);
      }
    });
  }
}

function signIn(attempt: AuthContext, { asks }: Habits): void {
  const judge = (password: string) => (password === panelPassword ? attempt.accept() : attempt.reject([asks]));
  if (attempt.method !== asks) attempt.reject([asks]);
  else if (attempt.method === "password") judge(attempt.password);
  else attempt.prompt([{ prompt: "Password: ", echo: false }], ([answer]) => judge(answer));
}

export async function startPanelHost(root: string, habits: Habits) {
  const key = ssh2.utils.generateKeyPairSync("ecdsa", { bits: 256 });
  const server = new ssh2.Server({ hostKeys: [key.private] }, (client) => {
    client.on("error", () => {}).on("authentication", (attempt) => signIn(attempt, habits));
    client.on("session", (accept) => accept().on("sftp", (open) => serveFiles(open(), root, habits)));
  });
  server.prependListener("connection", (client: { setNoDelay(on: boolean): void }) => client.setNoDelay(true));
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    port: (server.address() as AddressInfo).port,
    fingerprint: fingerprintOf(Buffer.from(key.public.split(" ")[1], "base64")),
    stop: () => void server.close(),
  };
}
