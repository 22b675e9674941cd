// A phrase file that we replace may also serve a plugin that stays, such as a renamed fork of the one that we replace.
import { readFileSync } from "node:fs";
import { basename, join, posix } from "node:path";
import { parseSmc, smcSection, SmcSyntaxError } from "../../lib/formats/smc.ts";
import { isFile } from "../../lib/support/files.ts";
import { pluginFiles, sourcemodPath } from "../game/folder.ts";
import { someOf } from "../game/plugin-lacks.ts";
import { textsIn } from "./belonging.ts";
import type { Step } from "./plan.ts";
import { refuse } from "./room.ts";

/** Our plugins open this file, and have their English built in. */
export const ourPhrases = "typepawn.phrases";

export const isPhraseFile = (path: string): boolean => posix.dirname(path) === `${sourcemodPath}/translations`;

function phrasesIn(bytes: Buffer | undefined, file: string): string[] {
  if (!bytes) return [];
  try {
    return smcSection(parseSmc(bytes, file), "Phrases")?.sections.map(({ name }) => name) ?? [];
  } catch (error) {
    if (error instanceof SmcSyntaxError) return [];
    throw error;
  }
}

/** SourceMod aborts the call that asks for a phrase that is gone. */
export function checkPhrases(game: string, changes: Step[]): void {
  const losses = changes
    .filter(({ path }) => isPhraseFile(path) && isFile(join(game, path)))
    .map(({ path, content }) => {
      const [present, kept] = [readFileSync(join(game, path)), content?.bytes()].map((bytes) => phrasesIn(bytes, path));
      return { file: basename(path), lost: present.filter((name) => !kept.includes(name)) };
    })
    .filter(({ lost }) => lost.length > 0);
  if (losses.length === 0) return;
  const staying = pluginFiles(game).filter((plugin) => !changes.some(({ path }) => path === plugin));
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
    `${someOf(harmed)} would lose phrases, since a file of that name is replaced or removed: ` +
      "move each such plugin to plugins/disabled/, or name only the plugins that you want",
  );
}
