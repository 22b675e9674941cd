// ssh2's SFTP requests as promises, which all end when the connection does.
import type { Client, SFTPWrapper } from "ssh2";
import { severalAtOnce } from "../../lib/support/several.ts";

type Callback<T> = (error: Error | null | undefined, value?: T) => void;

const chunkBytes = 32 * 1024;
/** Requests under way for one file, so that a far server's delay is paid once for many. */
const chunksAtOnce = 64;
export const noSuchFile = 2;

const chunkStarts = (length: number): number[] =>
  Array.from({ length: Math.ceil(length / chunkBytes) }, (_, index) => index * chunkBytes);

export class SftpSession {
  private readonly waiting = new Set<(error: Error) => void>();
  private loss?: Error;
  private sftp!: SFTPWrapper;

  static async open(client: Client): Promise<SftpSession> {
    const session = new SftpSession();
    const lose = (): void => session.lose();
    client.on("close", lose);
    session.sftp = await session.ask<SFTPWrapper>((_, done) => client.sftp(done));
    session.sftp.on("close", lose).on("error", lose);
    return session;
  }

  private lose(): void {
    this.loss ??= new Error("the connection was lost");
    for (const reject of this.waiting) reject(this.loss);
  }

  ask<T = void>(request: (sftp: SFTPWrapper, done: Callback<T>) => void): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.loss) return reject(this.loss);
      request(this.sftp, (error, value) => {
        this.waiting.delete(reject);
        // Only the server's own answers have a number.
        if (error && !("code" in error)) this.lose();
        if (error) reject(this.loss ?? error);
        else resolve(value as T);
      });
      this.waiting.add(reject);
    });
  }

  /** Undefined if the server refuses the request, or does not know it. */
  async attempt<T = void>(request: (sftp: SFTPWrapper, done: Callback<T>) => void): Promise<{ value: T } | undefined> {
    try {
      return { value: await this.ask(request) };
    } catch (error) {
      if (this.loss) throw error;
      return undefined;
    }
  }

  async withFile<T>(file: string, flags: "r" | "w", mode: number, work: (handle: Buffer) => Promise<T>): Promise<T> {
    const handle = await this.ask<Buffer>((sftp, done) => sftp.open(file, flags, flags === "w" ? { mode } : {}, done));
    try {
      return await work(handle);
    } finally {
      await this.ask((sftp, done) => sftp.close(handle, done));
    }
  }

  /** Shorter than `length` if the file ends first. */
  async readFrom(handle: Buffer, from: number, length: number): Promise<Buffer> {
    const bytes = Buffer.alloc(length);
    let end = length;
    await severalAtOnce(chunkStarts(length), chunksAtOnce, async (start) => {
      for (let at = start; at < Math.min(start + chunkBytes, end);) {
        const wanted = Math.min(start + chunkBytes, length) - at;
        const count = await this.ask<number>((sftp, done) => sftp.read(handle, bytes, at, wanted, from + at, done));
        if (count === 0) end = Math.min(end, at);
        at += count;
      }
    });
    return bytes.subarray(0, end);
  }

  async writeTo(handle: Buffer, bytes: Buffer): Promise<void> {
    await severalAtOnce(chunkStarts(bytes.length), chunksAtOnce, (at) =>
      this.ask((sftp, done) => sftp.write(handle, bytes, at, Math.min(chunkBytes, bytes.length - at), at, done)),
    );
  }
}
