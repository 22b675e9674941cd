// A phrase file that we replace may also serve a plugin that stays, such as a renamed fork of the one that we replace.
import { existsSync, readFileSync } from "node:fs";
import { basename, join, posix } from "node:path";
import { parseSmc, smcSection, SmcSyntaxError } from "../../lib/formats/smc.ts";
import { pluginFiles, sourcemodPath } from "../game/folder.ts";
import { someOf } from "../game/plugin-lacks.ts";
import { textsIn } from "./belonging.ts";
import { refuse, type Write } from "./preflight.ts";

/** Our plugins open this file, and have their English built in. */
const ourPhrases = "typepawn.phrases";

function phrasesIn(file: string): string[] {
  if (!existsSync(file)) return [];
  try {
    return smcSection(parseSmc(readFileSync(file), file), "Phrases")?.sections.map(({ name }) => name) ?? [];
  } catch (error) {
    if (error instanceof SmcSyntaxError) return [];
    throw error;
  }
}

/** SourceMod aborts the call that asks for a phrase that is gone. */
export function checkPhrases(game: string, writes: Write[]): void {
  const losses = writes
    .filter(({ path }) => posix.dirname(path) === `${sourcemodPath}/translations`)
    .map(({ path, source }) => {
      const kept = phrasesIn(source);
      return { file: basename(path), lost: phrasesIn(join(game, path)).filter((name) => !kept.includes(name)) };
    })
    .filter(({ lost }) => lost.length > 0);
  if (losses.length === 0) return;
  const staying = pluginFiles(game).filter((plugin) => !writes.some(({ path }) => path === plugin));
  const harmed = staying.flatMap((plugin) => {
    const texts = new Set(
      textsIn(readFileSync(join(game, plugin)))
        .toString()
        .split("\0"),
    );
    if (texts.has(ourPhrases)) return [];
    return losses
      .filter(({ file }) => texts.has(file) || texts.has(basename(file, ".txt")))
      .filter(({ lost }) => lost.some((name) => texts.has(name)))
      .map(({ file }) => `${basename(plugin)} (${file})`);
  });
  if (harmed.length === 0) return;
  refuse(
    `${someOf(harmed)} would lose phrases, since ours have the same file name: ` +
      "move each such plugin to plugins/disabled/, or name only the plugins that you want",
  );
}
