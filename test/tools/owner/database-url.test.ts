import { execFileSync, spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parseDatabaseUrl } from "../../../tools/db/address.ts";
import { connect } from "../../../tools/db/connect.ts";
import { typepawn } from "../../support/cli.ts";
import { scratchFolder } from "../../support/database.ts";
import { freshMariadb, hasMariadb, privateMariadb } from "../../support/mariadb.ts";

const start = "mysql://me:a-Secret@127.0.0.1/bans";

test.each([
  [`${start}?sslmode=require`, 'unknown option "sslmode"; it takes prefix, socket, ssl, ssl-ca'],
  [`${start}?password=a-Secret`, 'unknown option "password"'],
  [`${start}?ssl=maybe`, "true or false"],
  [`${start}?ssl=true&SSL=false`, '"ssl" twice'],
  [`${start}?ssl=false&ssl-ca=ca.pem`, "remove one"],
  [`${start}&ssl=true`, "must start with ?"],
  ["sqlite:bans.sq3?mode=ro", 'unknown option "mode"'],
  ["sqlite:bans.sq3?prefix=a&ssl=true", 'unknown option "ssl"'],
])("%s is refused", (url, message) => {
  expect(() => parseDatabaseUrl(url)).toThrow(message);
  expect(() => parseDatabaseUrl(url)).not.toThrow("Secret");
});

const hasOpenssl = spawnSync("openssl", ["version"]).status === 0;

/** A certificate that is its own authority. */
function certificate(names: string) {
  const folder = scratchFolder();
  const [key, cert] = [join(folder, "key.pem"), join(folder, "cert.pem")];
  const request = "req -x509 -nodes -days 2 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -subj /CN=test".split(" ");
  execFileSync("openssl", [...request, "-addext", `subjectAltName=${names}`, "-keyout", key, "-out", cert], {
    stdio: "ignore",
  });
  return { cert, options: [`--ssl-key=${key}`, `--ssl-cert=${cert}`] };
}

async function cipherOf(url: string): Promise<string> {
  const db = await connect(parseDatabaseUrl(url));
  const [{ Value }] = await db
    .query<{ Value: string }>("show session status like 'Ssl_cipher'")
    .finally(() => db.close());
  return Value;
}

test.skipIf(!hasMariadb || !hasOpenssl)("TLS is used, and only with a server that proves its name", async () => {
  const [own, other] = [certificate("IP:127.0.0.1"), certificate("DNS:localhost")];
  const options = [...own.options];
  const server = await privateMariadb(options);
  const { url } = await freshMariadb({ server, migrated: false });
  const byName = url.replace("127.0.0.1", "localhost");

  expect(await cipherOf(`${url}?ssl=false`)).toBe("");
  expect(await cipherOf(`${url}?ssl=true&ssl-ca=${own.cert}`)).toMatch(/AES|CHACHA/);
  expect(await typepawn("db", "migrate", "--db", `${url}_new?ssl-ca=${own.cert}`)).toMatchObject({ code: 0 });
  await expect(cipherOf(`${url}?ssl=true`)).rejects.toThrow(/self.signed.*\?ssl-ca=FILE/);
  await expect(cipherOf(`${url}?ssl-ca=${other.cert}`)).rejects.toThrow(/self.signed|signature/);
  await expect(cipherOf(`${byName}?ssl-ca=${own.cert}`)).rejects.toThrow("does not match");

  async function restartWith(others: string[]): Promise<void> {
    await server.kill();
    options.splice(0, Infinity, ...others);
    await server.start();
  }
  await restartWith(other.options);
  expect(await cipherOf(`${byName}?ssl-ca=${other.cert}`)).toMatch(/AES|CHACHA/);
  await expect(cipherOf(`${url}?ssl-ca=${other.cert}`)).rejects.toThrow("does not match");
  await restartWith(["--skip-ssl"]);
  await expect(cipherOf(`${url}?ssl=true`)).rejects.toThrow("does not support secure connection");
});
