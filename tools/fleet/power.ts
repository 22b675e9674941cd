// Runs the commands that start and stop a server.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { ClientChannel } from "ssh2";
import type { RemoteAddress } from "../site/address.ts";
import { withScratch } from "../site/local-copy.ts";
import { loginOf, type Fleet, type Server } from "./file/fleet.ts";
import type { Words } from "./file/settings.ts";
import { refuseAt } from "./file/toml.ts";
import { placeholder } from "./tree/template.ts";

export type Power = "start" | "stop" | "restart";

interface Ended {
  /** An exit code, or a signal's name. */
  status: number | string;
  output: string;
}

const mostOutput = 64 * 1024;
/** What a command printed may arrive just after the news of its end. */
const lateOutputMilliseconds = 500;

/** No quoting is right in every place of every shell, so a value must need none. */
function filled(command: Words, { vars, name: server }: Server): string {
  return command.text.replace(placeholder, (_: string, escape: string | undefined, rest: string, name: string) => {
    if (escape) return `{{${rest}`;
    const value = vars.get(name.toLowerCase()) ?? refuseAt(command, `the server ${server} has no var "${name}"`);
    if (/^\w[\w@+=:,./-]*$|^[./][\w@+=:,./-]*$/.test(value.text())) return value.text();
    return refuseAt(
      value,
      `${value.name} cannot go into the command on line ${command.line}: it may hold only letters, digits and @+=:,./-_`,
    );
  });
}

/** Throws if the file gives none. */
export function commandsFor(server: Server, power: Power): string[] {
  const wanted = power === "restart" && !server.restart ? [server.stop, server.start] : [server[power]];
  return wanted.map((command) =>
    filled(command ?? refuseAt(server, `the server ${server.name} has no "${power}" command`), server),
  );
}

/** A server that the command leaves running keeps its output, so that goes to a file, which unlike a pipe outlives us. */
function runHere(command: string, { folder, secrets }: Fleet): Promise<Ended> {
  return withScratch(async (scratch) => {
    const file = join(scratch, "output");
    const output = openSync(file, "a");
    const detached = process.platform !== "win32";
    const child = spawn(command, {
      shell: true,
      cwd: folder,
      env: secrets.variables,
      stdio: ["ignore", output, output],
      detached,
    });
    closeSync(output);
    const [code, signal] = await once(child, "exit");
    return { status: code ?? signal, output: readFileSync(file, "utf8").slice(-mostOutput) };
  });
}

async function runThere(command: string, address: RemoteAddress): Promise<Ended> {
  const client = await (await import("../site/ssh.ts")).connectSsh(address);
  try {
    let output = "";
    const { status, closed } = await new Promise<{ status: Ended["status"]; closed: Promise<unknown> }>(
      (resolve, reject) => {
        const lost = (): void =>
          reject(new Error("the connection ended before the command did; the login may allow only SFTP"));
        client.on("close", lost).exec(command, (error: Error | undefined, channel: ClientChannel) => {
          if (error) return reject(new Error(`the login may not run commands: ${error.message}`));
          for (const stream of [channel, channel.stderr])
            stream.setEncoding("utf8").on("data", (text: string) => (output = (output + text).slice(-mostOutput)));
          const closed = new Promise((done) => channel.on("close", done)).then(lost);
          channel
            .on("exit", (code: number | null, signal?: string) => resolve({ status: code ?? signal!, closed }))
            .end();
        });
      },
    );
    await Promise.race([closed, sleep(lateOutputMilliseconds, undefined, { ref: false })]);
    return { status, output };
  } finally {
    client.end().destroy();
  }
}

/** Over SSH if the files go by SFTP, unless `shell` says otherwise. Gives what the commands printed. */
export async function runCommands(fleet: Fleet, server: Server, commands: string[]): Promise<string> {
  const shell = server.shell ?? (server.at.kind === "sftp" ? server.at : "local");
  const { at } = server;
  const isSameLogin =
    at.kind === "local" ||
    (shell !== "local" && at.kind === "sftp" && at.host === shell.host && at.port === shell.port);
  // Another service has another fingerprint, and no business with the password. A key's passphrase is never sent.
  const password = server.key && at.kind === "sftp" ? server.password : undefined;
  const login = isSameLogin ? server : { ...server, host_key: undefined, password };
  let printed = "";
  for (const command of commands) {
    const { status, output } = await (shell === "local"
      ? runHere(command, fleet)
      : runThere(command, loginOf(login, shell) as RemoteAddress));
    printed += output;
    if (status !== 0)
      throw new Error(`\`${command}\` ended with ${status}${printed.trim() ? `:\n${printed.trim()}` : ""}`);
  }
  return printed.trimEnd();
}
