// Real OpenSSH and vsftpd on loopback, each with a config of its own and as the user who runs the tests.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createConnection } from "node:net";
import { tmpdir, userInfo } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { findProgram, freePort } from "./mariadb-server.ts";

const host = "127.0.0.1";
const [sshd, vsftpd] = ["sshd", "vsftpd"].map(findProgram);

export const hasFileServers = Boolean(sshd && vsftpd && findProgram("openssl"));
export const ftpPassword = "ftp-Secret-3";

export interface FileServer {
  port: number;
  user: string;
  /** Holds its config and keys. */
  folder: string;
  pid: number;
  stop(): Promise<void>;
}

export interface SshServer extends FileServer {
  /** The file of a key that it lets in. */
  key: string;
  fingerprint: string;
  /** Its two host keys, as known_hosts has them. */
  hostKeys: Record<"ed25519" | "ecdsa", string>;
}

async function serve(
  program: string,
  args: string[],
  port: number,
  folder: string,
): Promise<Pick<FileServer, "pid" | "stop">> {
  const child = spawn(program, args, { stdio: ["ignore", "pipe", "pipe"] });
  let said = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (said += text));
  const killOnExit = () => child.kill();
  process.once("exit", killOnExit);
  for (; ; await sleep(20)) {
    if (child.exitCode !== null) throw new Error(`${program} stopped while starting: ${said}`);
    const socket = createConnection(port, host);
    const isUp = await once(socket, "connect").then(Boolean, () => false);
    socket.destroy();
    if (isUp) break;
  }
  async function stop(): Promise<void> {
    process.off("exit", killOnExit);
    if (child.kill()) await once(child, "exit");
    rmSync(folder, { recursive: true, force: true });
  }
  return { pid: child.pid!, stop };
}

export function makeKey(file: string, type = "ed25519", passphrase = ""): string {
  execFileSync("ssh-keygen", ["-q", "-t", type, "-N", passphrase, "-C", "", "-f", file]);
  return readFileSync(`${file}.pub`, "utf8").trim();
}

export async function startSsh(): Promise<SshServer> {
  const [port, folder] = [await freePort(), mkdtempSync(join(tmpdir(), "typepawn-sshd-"))];
  const hostKeys = { ed25519: makeKey(join(folder, "ed25519")), ecdsa: makeKey(join(folder, "ecdsa"), "ecdsa") };
  writeFileSync(join(folder, "authorized"), `${makeKey(join(folder, "client"))}\n`);
  const config = [
    `ListenAddress ${host}:${port}`,
    ...Object.keys(hostKeys).map((type) => `HostKey ${join(folder, type)}`),
    `AuthorizedKeysFile ${join(folder, "authorized")}`,
    // Commands then run without the user's own shell profile.
    `SetEnv HOME=${folder}`,
    ...["PidFile none", "StrictModes no", "UsePAM no", "PasswordAuthentication no", "KbdInteractiveAuthentication no"],
    ...["PermitRootLogin prohibit-password", "DisableForwarding yes", "LogLevel ERROR", "Subsystem sftp internal-sftp"],
  ];
  writeFileSync(join(folder, "config"), `${config.join("\n")}\n`);
  if (process.getuid?.() === 0) mkdirSync("/run/sshd", { recursive: true });
  const running = await serve(sshd!, ["-D", "-e", "-f", join(folder, "config")], port, folder);
  const fingerprint = execFileSync("ssh-keygen", ["-lf", join(folder, "ed25519.pub")], { encoding: "utf8" }).split(
    " ",
  )[1];
  return { port, user: userInfo().username, folder, key: join(folder, "client"), fingerprint, hostKeys, ...running };
}

/** It speaks FTP and FTPS. Without root's rights vsftpd has only its guest account, which is given a password. */
export async function startFtp(): Promise<FileServer & { certificate: string }> {
  const [port, folder] = [await freePort(), mkdtempSync(join(tmpdir(), "typepawn-ftpd-"))];
  const [certificate, key, passwords] = ["certificate.pem", "key.pem", "passwords"].map((name) => join(folder, name));
  const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -subj /CN=test".split(" ");
  execFileSync("openssl", [...request, "-keyout", key, "-out", certificate], { stdio: "ignore" });
  writeFileSync(passwords, `${ftpPassword}\n`);
  const on =
    "listen run_as_launching_user anonymous_enable write_enable anon_upload_enable anon_mkdir_write_enable anon_other_write_enable secure_email_list_enable ssl_enable allow_anon_ssl";
  const off = "background seccomp_sandbox isolate isolate_network anon_world_readable_only port_enable";
  const config = [
    ...on.split(" ").map((name) => `${name}=YES`),
    ...off.split(" ").map((name) => `${name}=NO`),
    ...[
      `listen_address=${host}`,
      `listen_port=${port}`,
      `anon_root=${folder}`,
      "anon_umask=022",
      "delay_failed_login=0",
      "max_per_ip=0",
    ],
    ...[
      `email_password_file=${passwords}`,
      `rsa_cert_file=${certificate}`,
      `rsa_private_key_file=${key}`,
      "ssl_ciphers=HIGH",
    ],
  ];
  writeFileSync(join(folder, "config"), `${config.join("\n")}\n`);
  return { port, user: "ftp", folder, certificate, ...(await serve(vsftpd!, [join(folder, "config")], port, folder)) };
}
