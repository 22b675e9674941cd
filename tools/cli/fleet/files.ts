import { join } from "node:path";
import { chooseServers, readFleet } from "../../fleet/file/fleet.ts";
import { secretsFile } from "../../fleet/file/secrets-file.ts";
import { checkFresh, initFleet } from "../../fleet/init.ts";
import { treeMaker } from "../../fleet/tree/wanted.ts";
import { writeTree } from "../../fleet/tree/write.ts";
import type { Login } from "../../site/address.ts";
import { print, printJson, warn } from "../owner/output.ts";
import { addressFrom, withGame } from "../owner/reach.ts";
import { count } from "./session.ts";

interface Options {
  file: string;
  from: string;
  json?: boolean;
}

export async function init(game: string, options: Options & Login & { name: string }): Promise<void> {
  const { file, name, from } = options;
  checkFresh(file, name);
  const address = addressFrom(game, options);
  const started = await withGame(address, (site) => initFleet(site, address, file, name, from));
  if (options.json) return printJson(started);
  print(`Wrote ${file}, and ${count(started.files, "file")} in ${started.layer}. The server was not changed.`);
  if (started.secrets.length > 0) print(`Keep ${secretsFile} to yourself: it holds ${started.secrets.join(", ")}.`);
  print("Look through the layer for other passwords before you share it. Then run `typepawn fleet plan`.");
}

export function build(name: string, options: Options & { out?: string }): void {
  const fleet = readFleet(options.file);
  const [server] = chooseServers(fleet, [name]);
  if (server.name.toLowerCase() !== name.toLowerCase()) throw new Error(`${name} is a group; name one server`);
  const written = writeTree(treeMaker(options.from, warn)(server), options.out ?? join("build", server.name));
  if (options.json) return printJson(written);
  print(`Wrote ${count(written.files, "file")} to ${written.out}.`);
  if (written.hasSecrets) warn("It holds the server's secrets.");
}
