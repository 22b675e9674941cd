import { existsSync, readFileSync } from "node:fs";
import { isIPv4 } from "node:net";
import { join } from "node:path";
import { decodeText, markedEncoding } from "../../lib/formats/decode.ts";
import { parseSmc, SmcSyntaxError } from "../../lib/formats/smc.ts";
import { filesUnder } from "../../lib/support/files.ts";
import { sourcemodPath } from "../game/folder.ts";
import { bansConfig, bansSettings, databaseEntry, databasesConfig, readConfig } from "../game/settings.ts";
import { readAdmins, readGroups } from "../transfer/admin-files.ts";
import { Problems } from "../transfer/problems.ts";
import { readSimpleAdmins } from "../transfer/simple-admins.ts";
import { findingsOf, type Finding } from "./finding.ts";

const { ok, problem, warning } = findingsOf("configs");

const configs = `${sourcemodPath}/configs`;

type Reader = (text: string, problems: Problems) => unknown;

const syntaxOnly: Reader = (text, { file }) => parseSmc(text, file);

/** Other plugins' configs may be in any format, so only those known to be in ours are read. */
function filesToRead(game: string): [string, Reader][] {
  const plain = [
    ...["core", "databases", "admin_levels", "admin_overrides", "sourcebans/sourcebans", "sourcebans/sourcecomms"].map(
      (name) => `${configs}/${name}.cfg`,
    ),
    ...filesUnder(game, `${sourcemodPath}/translations`).filter((path) => path.endsWith(".phrases.txt")),
  ];
  const all: [string, Reader][] = [
    [`${configs}/admins_simple.ini`, readSimpleAdmins],
    [`${configs}/admins.cfg`, readAdmins],
    [`${configs}/admin_groups.cfg`, readGroups],
    ...plain.map((path): [string, Reader] => [path, syntaxOnly]),
  ];
  return all.filter(([path]) => existsSync(join(game, path)));
}

function checkFile(game: string, path: string, read: Reader): Finding[] {
  const bytes = readFileSync(join(game, path));
  const isReadByOurPlugins = path.startsWith(`${configs}/sourcebans/`);
  if (!isReadByOurPlugins && markedEncoding(bytes)?.startsWith("utf-16"))
    return [problem(`${path}:1: SourceMod cannot read UTF-16`, "save the file as UTF-8")];
  const problems = new Problems(path);
  const faults = problems.found;
  const text = decodeText(bytes);
  try {
    read(text, problems);
  } catch (error) {
    if (error instanceof SmcSyntaxError) faults.push(error.message);
    else if (!problems.any) throw error;
  }
  const findings = faults.map((fault) => problem(fault, "correct that line"));
  findings.push(...problems.allNotes.map((note) => warning(note, "correct that line, unless you meant this")));
  const line = isReadByOurPlugins ? text.split("\n").findIndex((each) => each.includes("\ufffd")) + 1 : 0;
  if (line > 0) {
    findings.push(
      warning(`${path}:${line}: this is not UTF-8, so the file is read as Windows-1252`, "save it as UTF-8"),
    );
  }
  return findings;
}

const matches = (pattern: RegExp) => (value: string) => pattern.test(value);
const onOrOff = { accepts: matches(/^([01]|true|false|yes|no|on|off)$/i), expected: "0 or 1" };
const amount = { accepts: matches(/^\d+(\.\d+)?$/), expected: "a number" };

const bansKeys = new Map(
  Object.entries({
    website: { accepts: () => true, expected: "" },
    panel: { accepts: () => true, expected: "" },
    addban: onOrOff,
    unban: onOrOff,
    backupconfigs: onOrOff,
    enableadmins: onOrOff,
    requiresitelogin: onOrOff,
    retrytime: amount,
    processqueuetime: amount,
    databaseprefix: { accepts: matches(/^\w{0,32}$/), expected: "letters, digits and underscores" },
    autoaddserver: { accepts: matches(/^[012]$/), expected: "0, 1 or 2" },
    serverid: { accepts: matches(/^(-1|\d+)$/), expected: "the server's number, or -1 to detect it" },
    serverip: {
      accepts: (value: string) => value === "" || isIPv4(value),
      expected: "an IPv4 address, or nothing to detect it",
    },
  }),
);

function checkBansKeys(game: string): Finding[] {
  const settings = bansSettings(game);
  if (!settings) {
    return existsSync(join(game, bansConfig))
      ? [
          warning(
            `${bansConfig}:1: there is no SourceBans section with a Config section in it`,
            "restore them, or the defaults apply",
          ),
        ]
      : [];
  }
  return settings.pairs.flatMap(({ key, value, line }) => {
    const rule = bansKeys.get(key.toLowerCase());
    if (!rule) return [warning(`${bansConfig}:${line}: "${key}" is not a setting`, "check its spelling, or remove it")];
    return rule.accepts(value.trim())
      ? []
      : [problem(`${bansConfig}:${line}: ${key} is "${value}"`, `write ${rule.expected}`)];
  });
}

/** An entry that SourceMod does not see leaves the server on a private database, with no error anywhere. */
function checkHiddenEntry(game: string): Finding[] {
  if (databaseEntry(game).entry) return [];
  const top = readConfig(game, databasesConfig)?.sections ?? [];
  const sections = [...top, ...top.flatMap((root) => root.sections.flatMap((entry) => [entry, ...entry.sections]))];
  const hidden = sections.find(({ name }) => /^\s*source_?bans?(pp|\+\+)?\s*$/i.test(name));
  if (!hidden) return [];
  const fix = 'name it "sourcebans", in lower case, and put it directly inside "Databases"';
  return [
    problem(
      `${databasesConfig}:${hidden.line}: SourceMod does not see this entry, so the server uses a database of its own`,
      fix,
    ),
  ];
}

export function checkConfigs(game: string): Finding[] {
  const files = filesToRead(game);
  const findings = files.flatMap(([path, read]) => checkFile(game, path, read));
  for (const check of [checkBansKeys, checkHiddenEntry]) {
    try {
      findings.push(...check(game));
    } catch (error) {
      if (!(error instanceof SmcSyntaxError)) throw error; // Otherwise it is reported above.
    }
  }
  return findings.length > 0 ? findings : [ok(`no errors in the config and phrase files (${files.length})`)];
}
