// Serves a copy of the SourceBans++ web panel on loopback, with every way to call out switched off.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { MysqlAddress } from "../../../tools/db/address.ts";
import { freePort } from "../../support/mariadb-server.ts";

export interface PhpPanel {
  url: string;
  /** A page or, with `form`, a POST. It keeps cookies, and fails on a page that PHP did not finish. */
  open(query: string, form?: URLSearchParams): Promise<string>;
  /** One of the actions that the panel's scripts call. */
  call(action: string, ...values: (string | number)[]): Promise<string>;
  stop(): Promise<void>;
}

const waysOut = "curl_init,curl_exec,fsockopen,pfsockopen,stream_socket_client,socket_create,get_headers,mail";
const phpSettings = [
  "allow_url_fopen=0",
  `disable_functions=${waysOut}`,
  "display_errors=1",
  "error_reporting=E_ERROR|E_PARSE",
  "output_buffering=4096",
  "memory_limit=-1",
  "max_execution_time=0",
  "opcache.enable_cli=1",
];

function copyOf(release: string, { host, port, user, password, database, prefix }: MysqlAddress): string {
  const folder = mkdtempSync(join(tmpdir(), "typepawn-php-"));
  const left = /[\\/](install|updater|images|tinymce|sb_debug_connection\.php)$/;
  cpSync(realpathSync(join(release, "web")), folder, {
    recursive: true,
    dereference: true,
    filter: (file) => !left.test(file),
  });
  const constants = {
    ...{ DB_HOST: host, DB_PORT: port, DB_USER: user, DB_PASS: password, DB_NAME: database, DB_PREFIX: prefix },
    ...{
      DB_CHARSET: "utf8mb4",
      STEAMAPIKEY: "",
      SB_EMAIL: "",
      SB_NEW_SALT: "$5$",
      SB_SECRET_KEY: btoa("k".repeat(48)),
    },
  };
  const lines = Object.entries(constants).map(([name, value]) => `define('${name}', '${value}');`);
  writeFileSync(join(folder, "config.php"), ["<?php", ...lines].join("\n"));
  const loader = join(folder, "includes/vendor/autoload.php");
  if (!existsSync(loader)) {
    mkdirSync(join(folder, "includes/vendor"));
    cpSync(fileURLToPath(new URL("php-libraries.php", import.meta.url)), loader);
  }
  return folder;
}

/** `release` is the folder that holds `web/`. */
export async function startPhpPanel(release: string, address: MysqlAddress): Promise<PhpPanel> {
  const folder = copyOf(release, address);
  const host = `127.0.0.1:${await freePort()}`;
  const settings = [...phpSettings, `session.save_path=${join(folder, "cache")}`].flatMap((setting) => ["-d", setting]);
  const php = spawn("php", [...settings, "-S", host], { cwd: folder, stdio: ["ignore", "ignore", "pipe"] });
  await Promise.race([once(php.stderr, "data"), once(php, "exit")]).catch((error: unknown) => {
    rmSync(folder, { recursive: true });
    throw new Error("Install php-cli, php-mysql, smarty3 and libphp-adodb.", { cause: error });
  });
  php.stderr.resume();

  const url = `http://${host}/`;
  const cookies = new Map<string, string>();
  async function open(query: string, form?: URLSearchParams): Promise<string> {
    const headers = { cookie: [...cookies.values()].join("; ") };
    const response = await fetch(url + query, {
      method: form ? "POST" : "GET",
      body: form,
      headers,
      redirect: "manual",
    });
    for (const [cookie] of response.headers.getSetCookie().map((line) => line.split(";")))
      cookies.set(cookie.split("=")[0], cookie);
    const text = await response.text();
    const fault = /(?:Fatal|Parse) error.{0,400}/s.exec(text)?.[0];
    if (fault || response.status !== 200) throw new Error(`PHP gave ${response.status} for ${query}: ${fault ?? ""}`);
    return text;
  }
  return {
    url,
    open,
    call: (action, ...values) =>
      open(
        "index.php",
        new URLSearchParams([
          ["xajax", action],
          ...values.map((value): [string, string] => ["xajaxargs[]", String(value)]),
        ]),
      ),
    async stop() {
      if (php.kill()) await once(php, "exit");
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
