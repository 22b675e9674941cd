import { readFileSync } from "node:fs";
import { connect, isIP } from "node:net";
import type { ConnectionOptions } from "mysql2";
import type { MysqlAddress } from "./address.ts";

function readAuthority(file: string): string {
  const text = readFileSync(file, "utf8");
  if (text.includes("-----BEGIN CERTIFICATE-----")) return text;
  throw new Error(`ssl-ca: ${file} holds no certificate in PEM form`);
}

/** The driver's settings for a connection that is encrypted, to a server that proves its name. */
export function tlsSettings({ tls, host, port, socketPath }: MysqlAddress): Pick<ConnectionOptions, "ssl" | "stream"> {
  if (!tls) return {};
  const ssl = { rejectUnauthorized: true, verifyIdentity: true, ca: tls.caFile && readAuthority(tls.caFile) };
  if (socketPath || !isIP(host)) return { ssl };
  // The driver gives Node no name for a numeric host, and Node would then check the certificate against "localhost".
  return { ssl, stream: () => Object.assign(connect({ host, port, noDelay: true }), { _host: host }) };
}

export function tlsAdvice({ code, message }: NodeJS.ErrnoException): string {
  const isUntrusted = code === "HANDSHAKE_SSL_ERROR" && /self.signed|unable to (verify|get)/i.test(message);
  return isUntrusted ? "; name the authority that signed it with ?ssl-ca=FILE" : "";
}
