import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { binariesUnder, isOlder, oldestSourcemod, sourcemodVersion } from "../game/binaries.ts";
import { hasSourcemod, sourcemodPath } from "../game/folder.ts";
import type { Journal } from "../install/journal.ts";
import { findingsOf, type Finding } from "./finding.ts";

const { ok, problem, warning } = findingsOf("sourcemod");

function checkVersion(game: string, journal: Journal | undefined): Finding {
  const version = sourcemodVersion(game);
  if (!version || !isOlder(version, oldestSourcemod))
    return ok(`Metamod:Source and SourceMod ${version ? `${version} ` : ""}are installed`);
  const report = journal ? problem : warning;
  return report(`SourceMod ${version} is too old for Typepawn's plugins`, `update it to ${oldestSourcemod} or later`);
}

function checkLoader(game: string, journal: Journal | undefined): Finding[] {
  if (!hasSourcemod(game)) {
    return [
      problem(
        `SourceMod is not installed: ${sourcemodPath}/bin has none of its binaries`,
        "unpack Metamod:Source and SourceMod 1.12 over the game folder",
      ),
    ];
  }
  if (binariesUnder(game, "addons/metamod/bin").length === 0) {
    return [
      problem("Metamod:Source, which loads SourceMod, is not installed", "unpack Metamod:Source over the game folder"),
    ];
  }
  const list = join(game, "addons/metamod/metaplugins.ini");
  const listed = existsSync(list) && /^[^;/]*addons.sourcemod/m.test(readFileSync(list, "utf8"));
  if (listed || existsSync(join(game, "addons/metamod/sourcemod.vdf"))) return [checkVersion(game, journal)];
  return [
    problem(
      "nothing tells Metamod:Source to load SourceMod",
      "restore addons/metamod/sourcemod.vdf from SourceMod's archive",
    ),
  ];
}

/** `journal` is that of the last install that is in force. */
export function checkSourcemod(game: string, journal: Journal | undefined): Finding[] {
  const findings = checkLoader(game, journal);
  if (journal?.state !== "started") return findings;
  const fix = journal.applied
    ? "run `typepawn fleet apply` again, or `typepawn fleet rollback`"
    : "run `typepawn install` again, or with --rollback";
  return [...findings, problem("the last install was interrupted", fix)];
}
