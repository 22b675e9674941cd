// An SSH connection, signed in to a host that has been checked.
import { readFileSync } from "node:fs";
import { createConnection, type Socket } from "node:net";
import { homedir, userInfo } from "node:os";
import { join } from "node:path";
import ssh2, { type AnyAuthMethod, type Client, type ServerHostKeyAlgorithm } from "ssh2";
import { isFile } from "../../lib/support/files.ts";
import type { RemoteAddress } from "./address.ts";
import { answerSeconds, failureTo } from "./failures.ts";
import { hostKeyFault, knownKeys, type KnownKey } from "./identity.ts";

const usualKeys = ["id_ed25519", "id_ecdsa", "id_rsa"];

const hostKeyKinds: ServerHostKeyAlgorithm[] = [
  "ssh-ed25519",
  "ecdsa-sha2-nistp256",
  "ecdsa-sha2-nistp384",
  "ecdsa-sha2-nistp521",
  "rsa-sha2-512",
  "rsa-sha2-256",
  "ssh-rsa",
];

/** A host has several keys, and shows the first kind that we ask for. */
function knownKindsFirst(known: KnownKey[]): ServerHostKeyAlgorithm[] {
  const isKnown = (kind: string): boolean => known.some(({ type }) => type === kind.replace(/^rsa-.*/, "ssh-rsa"));
  return hostKeyKinds.toSorted((a, b) => Number(isKnown(b)) - Number(isKnown(a)));
}

function waysIn({ user, key, password }: RemoteAddress): AnyAuthMethod[] {
  const username = user ?? userInfo().username;
  const agent = process.env.SSH_AUTH_SOCK;
  if (key && !isFile(key)) throw new Error(`the key ${key} is not a file`);
  const files = key ? [key] : usualKeys.map((name) => join(homedir(), ".ssh", name)).filter(isFile);
  const keys = files.flatMap((file): AnyAuthMethod[] => {
    const parsed = ssh2.utils.parseKey(readFileSync(file), password);
    if (!(parsed instanceof Error) && parsed.isPrivateKey()) return [{ type: "publickey", username, key: parsed }];
    if (!key || agent) return [];
    throw new Error(`${key} is no private key, or has a passphrase: give that as the password, or use ssh-add`);
  });
  const fromAgent: AnyAuthMethod[] = agent ? [{ type: "agent", username, agent }] : [];
  if (password === undefined) return [...keys, ...fromAgent];
  const typed: AnyAuthMethod[] = [
    { type: "password", username, password },
    {
      type: "keyboard-interactive",
      username,
      prompt: (_name, _text, _language, prompts, answer) => answer(prompts.map(() => password)),
    },
  ];
  // With a key named, the password is its passphrase, which the server has no business seeing.
  return key ? [...keys, ...fromAgent] : [...typed, ...keys, ...fromAgent];
}

/** ssh2 writes each small request in pieces. Sending all those of one turn together saves both ends a call for each. */
function gatheringSocket({ host, port }: RemoteAddress): Socket {
  const socket = createConnection({ host, port, noDelay: true });
  const write = socket.write.bind(socket);
  socket.write = ((...args: Parameters<typeof write>) => {
    if (socket.writableCorked === 0) {
      socket.cork();
      setImmediate(() => socket.uncork());
    }
    return write(...args);
  }) as Socket["write"];
  return socket;
}

export function connectSsh(address: RemoteAddress): Promise<Client> {
  const [client, known] = [new ssh2.Client(), knownKeys(address)];
  let fault: Error | undefined;
  return new Promise((resolve, reject) => {
    const fail = (error: Error & { level?: string }): void => {
      // An agent that cannot be asked leaves the other ways to try.
      if (error.level === "agent") return;
      const isRefused = error.level === "client-authentication";
      const cause = isRefused ? new Error("it accepted no key, no key of the agent and no password") : error;
      reject(fault ?? failureTo(isRefused ? "sign in" : "connect", cause));
      client.destroy();
    };
    client.on("error", fail).on("close", () => fail(new Error("the connection was lost")));
    client.on("ready", () => resolve(client));
    client.connect({
      username: address.user ?? userInfo().username,
      authHandler: waysIn(address),
      algorithms: { serverHostKey: knownKindsFirst(known) },
      sock: gatheringSocket(address),
      hostVerifier: (key: Buffer) => !(fault = hostKeyFault(key, address.hostKey, known)),
      readyTimeout: answerSeconds * 1000,
      keepaliveInterval: (answerSeconds * 1000) / 3,
    });
  });
}
