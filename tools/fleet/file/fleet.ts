// The fleet file: its groups and servers.
import { readFileSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { decodeText } from "../../../lib/formats/decode.ts";
import { isFile } from "../../../lib/support/files.ts";
import { withLogin, type Address } from "../../site/address.ts";
import { addressOf, groupKeys, onTopOf, settingsOf, type Reading, type Settings } from "./settings.ts";
import { itemsOf, readToml, refuseAt, tableOf, textOf, type Node, type Place } from "./toml.ts";
import { Secrets } from "./values.ts";

export interface Server extends Settings, Place {
  name: string;
  at: Address;
  /** In lower case. */
  groups: string[];
}

export interface Fleet extends Reading {
  file: string;
  groups: string[];
  servers: Server[];
}

const mostBytes = 1024 * 1024;

export const isName = (name: string): boolean => /^[\p{L}\p{N}_][\p{L}\p{N}_.-]{0,63}$/u.test(name);

function membersOf(section: Node | undefined): [string, Node][] {
  const members = [...(section ? tableOf(section) : [])];
  for (const [, node] of members)
    if (!isName(node.key)) refuseAt(node, `"${node.key}" cannot be a name: use up to 64 letters, digits, - . and _`);
  return members;
}

function serverOf(node: Node, groups: Map<string, Settings>, reading: Reading): Server {
  const table = tableOf(node, ["at", "address", "groups", ...groupKeys]);
  const at = addressOf(
    table.get("at") ?? refuseAt(node, `the server ${node.key} has no "at", which says where its game folder is`),
    reading,
  );
  const names = itemsOf(table.get("groups")).map((item) => {
    const name = textOf(item).toLowerCase();
    return groups.has(name)
      ? name
      : refuseAt(item, `there is no group "${textOf(item)}"; there are ${[...groups.keys()].join(", ") || "none"}`);
  });
  const settings = [...names.map((name) => groups.get(name)!), settingsOf(table, reading)].reduce(onTopOf);
  const ownName = reading.secrets.valueFrom({ ...node, key: "server", value: node.key });
  const vars = new Map([["server", ownName], ...settings.vars]);
  return { ...settings, vars, file: node.file, line: node.line, name: node.key, at, groups: names };
}

function checkDistinct(servers: Server[], groups: Map<string, Settings>): void {
  const folders = new Map<string, Server>();
  for (const server of servers) {
    if (groups.has(server.name.toLowerCase())) refuseAt(server, `"${server.name}" is the name of a group too`);
    const twin = folders.get(server.at.label);
    if (twin) refuseAt(server, `${server.name} is at the same place as ${twin.name} on line ${twin.line}`);
    folders.set(server.at.label, server);
  }
}

export function readFleet(file: string): Fleet {
  if (!isFile(file)) throw new Error(`there is no ${file} here; \`typepawn fleet init\` makes one from a server`);
  if (statSync(file).size > mostBytes) throw new Error(`${file} is larger than 1 MB, the most for a fleet file`);
  const text = decodeText(readFileSync(file));
  const garbled = text.split("\n").findIndex((line) => line.includes("\ufffd") && !/^\s*#/.test(line));
  if (garbled >= 0) refuseAt({ file, line: garbled + 1 }, "this is not UTF-8; save the file as UTF-8");
  const root = readToml(text, file);
  const top = tableOf(root, ["groups", "servers"]);
  const folder = dirname(resolve(file));
  const reading = { folder, secrets: new Secrets(folder) };
  const groups = new Map(
    membersOf(top.get("groups")).map(([name, node]) => [name, settingsOf(tableOf(node, groupKeys), reading)]),
  );
  const servers = membersOf(top.get("servers")).map(([, node]) => serverOf(node, groups, reading));
  if (servers.length === 0) refuseAt(root, "there is no server; one starts with a line such as [servers.one]");
  checkDistinct(servers, groups);
  return { ...reading, file, groups: [...groups.keys()], servers };
}

/** By their own names or their groups'. No name stands for all. */
export function chooseServers({ servers, groups }: Fleet, names: string[]): Server[] {
  const isMeant = ({ name, groups }: Server, word: string): boolean =>
    [name.toLowerCase(), ...groups].includes(word.toLowerCase());
  for (const word of names) {
    if (servers.some((server) => isMeant(server, word))) continue;
    if (groups.includes(word.toLowerCase())) throw new Error(`no server is in the group ${word}`);
    throw new Error(
      `there is no server or group "${word}"; there are ${[...servers.map(({ name }) => name), ...groups].join(", ")}`,
    );
  }
  return servers.filter((server) => names.length === 0 || names.some((word) => isMeant(server, word)));
}

/** Throws if its password is not set. */
export function loginOf({ at, password, key, host_key }: Server, address = at): Address {
  return address.kind === "local"
    ? address
    : withLogin(address, { password: password?.text(), key, hostKey: host_key });
}
