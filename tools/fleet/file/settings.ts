// What a group or a server says, each setting checked by itself.
import { homedir } from "node:os";
import { resolve } from "node:path";
import { isFolder } from "../../../lib/support/files.ts";
import { parseServerAddress } from "../../network/servers.ts";
import { isRemote, parseAddress, parseFingerprint, type Address, type RemoteAddress } from "../../site/address.ts";
import { inside } from "../../site/site.ts";
import { atPlace, itemsOf, refuseAt, tableOf, textOf, type Node, type Place } from "./toml.ts";
import type { Secrets, Value } from "./values.ts";

export interface Layer extends Place {
  folder: string;
  /** As the fleet file writes it. */
  name: string;
  include?: string[];
  exclude: string[];
  templates: string[];
}

export interface Words extends Place {
  text: string;
}

/** A later group's replace an earlier one's, and the server's own replace those. */
export interface Single {
  address: { ip: string; port: number };
  rcon: Value;
  password: Value;
  key: string;
  host_key: string;
  shell: "local" | RemoteAddress;
  start: Words;
  stop: Words;
  restart: Words;
  logs: string[];
}

export interface Settings extends Partial<Single> {
  plugins: Words[];
  layers: Layer[];
  vars: Map<string, Value>;
}

export interface Reading {
  folder: string;
  secrets: Secrets;
}

export const wordsOf = (node: Node): Words => ({ file: node.file, line: node.line, text: textOf(node) });

const fromHome = (path: string): string => path.replace(/^~(?=[\\/]|$)/, () => homedir());

export function addressOf(node: Node, { folder }: Reading): Address {
  const text = textOf(node);
  if (text.trim() === "") refuseAt(node, `${node.key} is empty`);
  const address = atPlace(node, () => parseAddress(fromHome(text), folder));
  if (address.kind !== "local" && address.password !== undefined)
    refuseAt(node, 'a password does not belong in this file: write password = { env = "A_NAME" }');
  return address;
}

function shellOf(node: Node, reading: Reading): Single["shell"] {
  if (textOf(node).toLowerCase() === "local") return "local";
  const address = isRemote(textOf(node)) ? addressOf(node, reading) : undefined;
  return address?.kind === "sftp" ? address : refuseAt(node, 'shell is "local", or "ssh://USER@HOST[:PORT]"');
}

function patternsOf(node: Node | undefined): string[] | undefined {
  return (
    node &&
    itemsOf(node).map((item) => {
      const pattern = textOf(item).replaceAll("\\", "/").replace(/^\.\//, "").replace(/\/+$/, "");
      if (pattern.startsWith("!")) refuseAt(item, "a pattern cannot start with !: use include and exclude");
      if (/^$|^\/|(^|\/)\.\.(\/|$)/.test(pattern))
        refuseAt(item, `"${textOf(item)}" is not a pattern inside the layer`);
      return pattern;
    })
  );
}

function layerOf(node: Node, reading: Reading): Layer {
  const table =
    typeof node.value === "string"
      ? new Map([["path", node]])
      : tableOf(node, ["path", "include", "exclude", "templates"]);
  const name = textOf(table.get("path") ?? refuseAt(node, "this layer has no path"))
    .replaceAll("\\", "/")
    .replace(/\/+$/, "");
  const folder = resolve(reading.folder, fromHome(name));
  if (name === "" || !isFolder(folder)) refuseAt(node, `the layer "${name}" is not a folder`);
  if (`${reading.folder}/`.replaceAll("\\", "/").startsWith(`${folder.replaceAll("\\", "/").replace(/\/$/, "")}/`))
    refuseAt(node, `the layer "${name}" holds the fleet file and its secrets, which would be sent too`);
  const [include, exclude = [], templates = ["*.cfg"]] = ["include", "exclude", "templates"].map((key) =>
    patternsOf(table.get(key)),
  );
  return { file: node.file, line: node.line, folder, name, include, exclude, templates };
}

const readers: { [Key in keyof Single]: (node: Node, reading: Reading) => Single[Key] } = {
  address: (node) => atPlace(node, () => parseServerAddress(textOf(node))),
  rcon: (node, { secrets }) => secrets.secretFrom(node),
  password: (node, { secrets }) => secrets.secretFrom(node),
  key: (node, { folder }) => resolve(folder, fromHome(textOf(node))),
  host_key: (node) => atPlace(node, () => parseFingerprint(textOf(node))),
  shell: shellOf,
  start: wordsOf,
  stop: wordsOf,
  restart: wordsOf,
  logs: (node) => itemsOf(node).map((item) => atPlace(item, () => inside(textOf(item).replace(/\/+$/, "")))),
};

export const groupKeys = ["plugins", "layers", "vars", ...Object.keys(readers).filter((key) => key !== "address")];

function varsOf(node: Node | undefined, { secrets }: Reading): Map<string, Value> {
  const entries = [...(node ? tableOf(node) : [])].map(([name, value]): [string, Value] => {
    if (!/^[a-z_]\w*$/.test(name))
      refuseAt(value, `the name "${value.key}" may hold only letters, digits and underscores`);
    return [name, secrets.valueFrom(value)];
  });
  return new Map(entries);
}

export function settingsOf(table: Map<string, Node>, reading: Reading): Settings {
  const given = Object.entries(readers).filter(([key]) => table.has(key));
  return {
    ...Object.fromEntries(given.map(([key, read]) => [key, read(table.get(key)!, reading)])),
    plugins: itemsOf(table.get("plugins")).map(wordsOf),
    layers: itemsOf(table.get("layers")).map((node) => layerOf(node, reading)),
    vars: varsOf(table.get("vars"), reading),
  };
}

export function onTopOf(below: Settings, above: Settings): Settings {
  return {
    ...below,
    ...above,
    plugins: [...below.plugins, ...above.plugins],
    layers: [...below.layers, ...above.layers],
    vars: new Map([...below.vars, ...above.vars]),
  };
}
