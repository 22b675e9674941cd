// A first fleet file and layer, from a server as it is.
import { appendFileSync, existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { writeWhole } from "../../lib/support/replace-file.ts";
import type { Address } from "../site/address.ts";
import type { Site } from "../site/site.ts";
import { Survey } from "../site/survey.ts";
import { isName } from "./file/fleet.ts";
import { secretLine, secretsFile } from "./file/secrets-file.ts";
import { firstLayer, type FirstLayer } from "./first-layer.ts";

const layerPath = "layers/common";

export interface Started {
  file: string;
  layer: string;
  files: number;
  plugins: string[];
  /** Their names in the environment. */
  secrets: string[];
}

const quoted = (text: string): string => JSON.stringify(text);

const variableFor = (server: string, name: string): string =>
  `${server}_${name}`.toUpperCase().replace(/\W/g, "_").replace(/^\d/, "_$&");

/** The rest, such as the database's password, go to the group, so that a second server has them. */
const isServersOwn = (key: string): boolean =>
  /^(hostname|server_id|server_ip|rcon_password|sv_setsteamaccount)(_\d+)?$/.test(key);

const ownerOf = (key: string, server: string): string => (isServersOwn(key) ? server : "common");

function varLines({ vars }: FirstLayer, server: string, owner: string): string[] {
  return [...vars]
    .filter(([key]) => ownerOf(key, server) === owner)
    .map(
      ([key, { text, isSecret }]) =>
        `${key} = ${isSecret ? `{ env = ${quoted(variableFor(owner, key))} }` : quoted(text)}`,
    );
}

/** Each server's own lines, which a second server's copy changes. */
function serverLines(name: string, address: Address, layer: FirstLayer): string[] {
  const fromEnvironment = (key: string): string => `{ env = ${quoted(variableFor(name, key))} }`;
  const heading = `servers.${/^[\w-]+$/.test(name) ? name : quoted(name)}`;
  const login = address.kind === "local" ? undefined : address;
  return [
    `[${heading}]`,
    `at = ${quoted(address.label)}`,
    ...(login?.hostKey ? [`host_key = ${quoted(login.hostKey)}`] : []),
    ...(login?.key ? [`key = ${quoted(resolve(login.key))}`] : []),
    ...(login?.password ? [`password = ${fromEnvironment("login")}`] : []),
    'groups = ["common"]',
    "# With these two, plugins are reloaded after an apply, and `fleet status` shows who is playing.",
    `# address = ${quoted(`${login?.host ?? "127.0.0.1"}:27015`)}`,
    `${layer.vars.has("rcon_password") ? "" : "# "}rcon = ${fromEnvironment("rcon_password")}`,
    "",
    `[${heading}.vars]`,
    ...varLines(layer, name, name),
  ];
}

export function checkFresh(file: string, name: string): void {
  if (!isName(name) || name.toLowerCase() === "common")
    throw new Error(`"${name}" cannot be the server's name: use up to 64 letters, digits, - . and _, but not "common"`);
  const taken = [file, join(dirname(file), layerPath), join(dirname(file), secretsFile)].find(existsSync);
  if (taken) throw new Error(`${taken} is there already; run this in a new folder`);
}

/** Changes nothing on the server. */
export async function initFleet(
  site: Site,
  address: Address,
  file: string,
  name: string,
  built: string,
): Promise<Started> {
  const folder = dirname(file);
  const layer = await firstLayer(new Survey(site), built);
  if (layer.files.size === 0) throw new Error("it has no configs or plugins to start from");
  const secrets = [...layer.vars]
    .filter(([, { isSecret }]) => isSecret)
    .map(([key, { text }]) => [variableFor(ownerOf(key, name), key), text]);
  if (address.kind !== "local" && address.password) secrets.push([variableFor(name, "login"), address.password]);
  for (const [path, bytes] of layer.files) writeWhole(join(folder, layerPath, path), bytes, { disposable: true });
  if (secrets.length > 0) {
    writeWhole(join(folder, secretsFile), secrets.map(([key, text]) => secretLine(key, text)).join(""), {
      mode: 0o600,
    });
    appendFileSync(join(folder, ".gitignore"), `\n${secretsFile}\n`);
  }
  const group = [
    "[groups.common]",
    `plugins = [${layer.plugins.map(quoted).join(", ")}]`,
    `layers = [${quoted(layerPath)}]`,
    "",
    "[groups.common.vars]",
    ...varLines(layer, name, "common"),
  ];
  writeWhole(file, `${[...group, "", ...serverLines(name, address, layer)].join("\n")}\n`);
  return {
    file,
    layer: join(folder, layerPath),
    files: layer.files.size,
    plugins: layer.plugins,
    secrets: secrets.map(([key]) => key),
  };
}
