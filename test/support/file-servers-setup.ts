import { hasFileServers } from "./file-servers.ts";

/** Vitest's global setup. */
export default function setup(): void {
  if (hasFileServers) return;
  const missing = "sshd, vsftpd or openssl is not installed (Debian: openssh-server, vsftpd, openssl)";
  if (process.env.TYPEPAWN_REQUIRE_FILE_SERVERS === "1")
    throw new Error(`TYPEPAWN_REQUIRE_FILE_SERVERS is set, but ${missing}.`);
  console.warn(`${missing}: skipping the tests of SFTP and FTP.`);
}
