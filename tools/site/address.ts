import { resolve } from "node:path";

export interface Login {
  password?: string;
  /** The file of a private key. */
  key?: string;
  /** The fingerprint of the SSH host key, or of the FTPS certificate. */
  hostKey?: string;
}

export interface RemoteAddress extends Login {
  kind: "sftp" | "ftp" | "ftps";
  label: string;
  host: string;
  port: number;
  user?: string;
  /** Absolute, or with no leading slash from the login's own folder. */
  path: string;
}

export type Address = RemoteAddress | { kind: "local"; label: string; path: string };

export const addressForms = "a folder, or sftp://, ftp:// or ftps://USER@HOST[:PORT]/PATH";

const kinds = new Map<string, RemoteAddress["kind"]>([
  ["sftp:", "sftp"],
  ["ssh:", "sftp"],
  ["ftp:", "ftp"],
  ["ftps:", "ftps"],
  ["ftpes:", "ftps"],
]);

export const isRemote = (text: string): boolean => /^[a-z]{2,}:\/\//i.test(text);

/** No message repeats the text, which may hold a password. */
function parseRemote(text: string): RemoteAddress {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  const kind = url && kinds.get(url.protocol);
  if (!url?.hostname || !kind || url.search || url.hash || url.pathname.includes("@"))
    throw new Error(`that is not an address: write ${addressForms}, with each of / ? # % @ in a name percent-encoded`);
  const [user, password, path] = [url.username, url.password, url.pathname].map((part) => {
    const plain = decodeURIComponent(part.replace(/%(?![\da-f]{2})/gi, "%25"));
    if (/\p{Cc}/u.test(plain)) throw new Error("an address cannot hold a control character");
    return plain;
  });
  // URL gives FTP a slash where there was none.
  const folder = /:\/\/.*\//.test(text) ? path.replace(/(?<=.)\/+$/, "") : "";
  // It is read back as the same address.
  const [who, where] = [user.replace(/[/?#%:]/g, encodeURIComponent), folder.replace(/[?#%@]/g, encodeURIComponent)];
  return {
    kind,
    label: `${kind}://${who && `${who}@`}${url.host}${where}`,
    host: url.hostname.replace(/^\[(.*)\]$/, "$1").toLowerCase(),
    port: Number(url.port) || (kind === "sftp" ? 22 : 21),
    user: user || undefined,
    password: password || undefined,
    path: folder.replace(/^\/~(\/|$)/, "") || ".",
  };
}

/** A relative folder is from `base`. */
export function parseAddress(text: string, base = "."): Address {
  if (isRemote(text)) return parseRemote(text);
  if (/^[\w.-]+@[\w.-]+:/.test(text)) throw new Error(`write an address as ${addressForms}`);
  const path = resolve(base, text);
  return { kind: "local", label: path, path };
}

export function parseFingerprint(text: string): string {
  const digest = /^(?:SHA256:)?([a-z\d+/]{43})=?$/i.exec(text.trim())?.[1];
  if (!digest) throw new Error("a fingerprint is SHA256: and 43 more characters, as `ssh-keygen -l` prints it");
  return `SHA256:${digest}`;
}

export function withLogin(address: Address, { password, key, hostKey }: Login): Address {
  return address.kind === "local" ? address : { ...address, password: address.password ?? password, key, hostKey };
}
