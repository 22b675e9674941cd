import { setTimeout as sleep } from "node:timers/promises";
import { GameFolder } from "./game-folder.ts";
import { ServerProcess } from "./server-process.ts";

export interface RealServerOptions {
  /** Written before the start, named from `addons/sourcemod`. A `plugins/x.smx` is loaded with the map. */
  files?: Record<string, string | Uint8Array>;
  /** A tree to copy over the game folder first, such as `dist/`. */
  overlay?: string;
  /** Any other change to the folder before the start. */
  prepare?: (folder: GameFolder) => void;
  env?: Record<string, string>;
}

const timestamp = /^L \d\d\/\d\d\/\d{4} - \d\d:\d\d:\d\d: /;
/** The log's own bookkeeping, and what SourceMod says of an engine with no game. */
const logNoise = /^(SourceMod error session started|Info \(map |Error log file session closed)|gEntList|libtier0/;

let gameDirWorks: Promise<boolean> | undefined;

/** Whether `SRCDS` runs in the folder that `GAME_DIR` names: only there would it find this file. */
async function honoursGameDir(): Promise<boolean> {
  const folder = GameFolder.scratch();
  folder.write("plugins/typepawn_scratch.smx", "not a plugin");
  const server = new ServerProcess({ GAME_DIR: folder.root });
  try {
    return (await server.send("sm plugins list")).some((line) => line.includes("typepawn_scratch"));
  } finally {
    await server.quit();
    folder.dispose();
  }
}

/** Real SourceMod, driven through its console. */
export class RealServer {
  private readonly process: ServerProcess;
  private readonly earlierLog: number;
  private commandStart = 0;

  private constructor(
    readonly folder: GameFolder,
    env: Record<string, string>,
  ) {
    this.earlierLog = folder.errorLogText().length;
    this.process = new ServerProcess({ ...env, GAME_DIR: folder.root });
  }

  /** Resolves once the console answers. */
  static async start({ files = {}, overlay, prepare, env = {} }: RealServerOptions = {}): Promise<RealServer> {
    const folder = (await (gameDirWorks ??= honoursGameDir())) ? GameFolder.scratch() : GameFolder.installed();
    if (overlay) folder.overlay(overlay);
    for (const [file, content] of Object.entries(files)) folder.write(file, content);
    prepare?.(folder);
    const server = new RealServer(folder, env);
    try {
      await server.process.send("");
      return server;
    } catch (error) {
      await server.stop();
      throw error;
    }
  }

  /** Every console line so far. */
  get output(): string[] {
    return this.process.output(0);
  }

  /** Runs a console command, and gives the lines printed until it returned. */
  command(line: string): Promise<string[]> {
    this.commandStart = this.process.position;
    return this.process.send(line);
  }

  /** Loads `plugins/<name>.smx` late, first writing it if `smx` is given. Gives what it printed as it started. */
  async load(name: string, smx?: Uint8Array): Promise<string[]> {
    if (smx) this.folder.write(`plugins/${name}.smx`, smx);
    const lines = await this.command(`sm plugins load ${name}`);
    const success = `[SM] Loaded plugin ${name}.smx successfully.`;
    if (!lines.includes(success)) throw new Error(`${name} did not load:\n${lines.join("\n")}`);
    return lines.filter((line) => line !== success);
  }

  async unload(name: string): Promise<void> {
    await this.command(`sm plugins unload ${name}`);
  }

  /** Waits for a line printed since the last command was sent, and gives all from then up to that one. */
  async waitFor(pattern: RegExp, seconds = 30): Promise<string[]> {
    const end = await this.process.find(pattern, this.commandStart, seconds);
    return this.process.output(this.commandStart, end + 1);
  }

  /** Lets real time pass, and gives the lines printed since the last command was sent. */
  async wait(seconds: number): Promise<string[]> {
    await sleep(seconds * 1000);
    await this.process.send("");
    return this.process.output(this.commandStart);
  }

  /** The error log of this run, without timestamps. */
  errors(): string[] {
    const lines = this.folder.errorLogText().slice(this.earlierLog).split(/\r?\n/);
    return lines.map(withoutTimestamp).filter((line) => line !== "" && !logNoise.test(line));
  }

  async stop(): Promise<void> {
    await this.process.quit();
    this.folder.dispose();
  }
}

function withoutTimestamp(line: string): string {
  return line.replace(timestamp, "");
}

/** SourceMod copies its logs to the console. This tells those lines from the ones a plugin printed. */
export function isLogLine(line: string): boolean {
  return timestamp.test(line);
}

/** Starts a server for the length of `use`. */
export async function withRealServer<T>(
  options: RealServerOptions,
  use: (server: RealServer) => Promise<T>,
): Promise<T> {
  const server = await RealServer.start(options);
  try {
    return await use(server);
  } finally {
    await server.stop();
  }
}
