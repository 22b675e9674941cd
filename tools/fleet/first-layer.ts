// What `fleet init` takes from a server, with its passwords and what is its alone made into vars.
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { isDisabled, isLoadable, pluginFiles, pluginsPath, sourcemodPath } from "../game/folder.ts";
import { pluginName, textsIn } from "../install/belonging.ts";
import { isConfig, releaseFiles } from "../install/release.ts";
import { ourPhrases } from "../install/shared-phrases.ts";
import { eachFile } from "../install/transfer.ts";
import { partialEnding } from "../../lib/support/replace-file.ts";
import type { Survey } from "../site/survey.ts";
import { placeholder, syntaxOf } from "./tree/template.ts";

export interface FirstLayer {
  files: Map<string, Buffer>;
  /** Those of the built tree that the server has. */
  plugins: string[];
  vars: Map<string, { text: string; isSecret: boolean }>;
}

const folders = [
  "cfg",
  pluginsPath,
  ...["configs", "translations", "gamedata"].map((name) => `${sourcemodPath}/${name}`),
];
const looseFiles = ["motd.txt", "host.txt", "mapcycle.txt"];

/** The server writes these itself, so a copy would undo its work at each apply. */
const serversOwn =
  /^cfg\/banned_(user|ip)\.cfg$|\/configs\/sourcebans\/(sb_admins|sb_admin_groups|overrides_backup)\.cfg$|\/configs\/geoip\/|\/gamedata\/[^/]+\.games\//i;

const ownSettings = new Map([
  ["hostname", "hostname"],
  ["serverid", "server_id"],
  ["sb_id", "server_id"],
  ["serverip", "server_ip"],
]);
const secretSettings = /^(pass|\w*(password|passwd|token|secret|api_?key|webhook(_?url)?)|sv_setsteamaccount)$/i;

/** A line that sets one value, in a console script or a KeyValues file. */
const setting =
  /^([ \t]*(?:(?:sm_cvar|confogl_addcvar)[ \t]+)?"?(\w+)"?[ \t]+)(?:"([^"\r\n]+)"|([\w.+-]+))(?=[ \t]*(?:\/\/.*)?\r?$)/gm;

function withVars(path: string, bytes: Buffer, vars: FirstLayer["vars"]): Buffer {
  const escaped = bytes.toString("latin1").replace(placeholder, "{{$&");
  const text = escaped.replace(setting, (whole: string, start: string, key: string, quoted?: string, bare?: string) => {
    let value = Buffer.from(quoted ?? bare!, "latin1").toString();
    // In admin_levels.cfg, "password" names an admin flag.
    const isSecret =
      secretSettings.test(key) && !/^[01]$|^_password$/.test(value) && !path.endsWith("/admin_levels.cfg");
    const stem = isSecret
      ? key.toLowerCase().replace(/^pass$/, "database_password")
      : ownSettings.get(key.toLowerCase());
    if (syntaxOf(path) === "smc" && !/\\[^\\]/.test(value.replaceAll("\\\\", "")))
      value = value.replaceAll("\\\\", "\\");
    else if (syntaxOf(path) !== "console" && value.includes("\\")) return whole;
    if (!stem || /\ufffd|\{\{|\p{Cc}/u.test(value)) return whole;
    let name = stem.replace(/^\d/, "_$&");
    for (let count = 2; (vars.get(name)?.text ?? value) !== value; count++) name = `${stem}_${count}`;
    vars.set(name, { text: value, isSecret });
    return quoted === undefined ? `${start}{{${name}}}` : `${start}"{{${name}}}"`;
  });
  return Buffer.from(text, "latin1");
}

/** By name alone, Competitive-Rework's `pause` would pass for ours. */
function ourPluginsAmong(files: Map<string, Buffer>, built: string): string[] {
  const ours = new Map(pluginFiles(built).map((path) => [basename(path), join(built, path)]));
  const isOurs = ([path, bytes]: [string, Buffer]): boolean => {
    const namesake = isLoadable(path) ? ours.get(basename(path)) : undefined;
    return namesake !== undefined && (bytes.equals(readFileSync(namesake)) || textsIn(bytes).includes(ourPhrases));
  };
  return [...files].filter(isOurs).map(([path]) => path);
}

export async function firstLayer(survey: Survey, built: string): Promise<FirstLayer> {
  const listed = await Promise.all(
    folders.map((folder) => survey.filesUnder(folder, (inner) => !isDisabled(`${inner}/`))),
  );
  const paths = [...listed.flat(), ...looseFiles].filter(
    (path) => !serversOwn.test(path) && !path.includes(partialEnding) && !path.includes(":"),
  );
  const read = await eachFile(
    paths,
    () => 0,
    (path) => survey.read(path),
  );
  const files = new Map(paths.flatMap((path, index): [string, Buffer][] => (read[index] ? [[path, read[index]]] : [])));
  const ours = ourPluginsAmong(files, built);
  const plugins = [...new Set(ours.map(pluginName))];
  const shipped = plugins.length > 0 ? releaseFiles(built, plugins).filter((path) => !isConfig(path)) : [];
  for (const path of [...ours, ...shipped]) files.delete(path);
  const vars: FirstLayer["vars"] = new Map();
  // The plain names go to the two files that every server has.
  const configs = [...files.keys()].filter((path) => /\.cfg$/i.test(path));
  const isMain = (path: string): number => Number(/^cfg\/server\.cfg$|\/databases\.cfg$/.test(path));
  for (const path of configs.sort((a, b) => isMain(b) - isMain(a)))
    files.set(path, withVars(path, files.get(path)!, vars));
  return { files, plugins, vars };
}
