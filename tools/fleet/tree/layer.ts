// The files of one layer.
import { readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import picomatch from "picomatch";
import { fileContent, isProgram, programMode, type Content } from "../../install/content.ts";
import { isRecord } from "../../install/records.ts";
import { inFolder, isPlainName } from "../../site/site.ts";
import { partialEnding } from "../../../lib/support/replace-file.ts";
import type { Layer } from "../file/settings.ts";
import { refuseAt } from "../file/toml.ts";
import { templateText } from "./template.ts";

export interface LayerFile {
  path: string;
  content: Content;
  /** If it has placeholders. */
  template?: string;
}

const most = { files: 100_000, depth: 20, bytes: 1024 ** 3, templateBytes: 16 * 1024 ** 2 };

const isLitter = (name: string): boolean =>
  /^(\.git(ignore|attributes|keep)?|\.DS_Store|__MACOSX|Thumbs\.db|desktop\.ini)$/i.test(name) ||
  name.endsWith(partialEnding);

/** As in .gitignore: a pattern with no slash fits at any depth, and a folder stands for all that is in it. */
function matcher(patterns: string[]): (path: string) => boolean {
  const rooted = patterns.map((pattern) => (pattern.includes("/") ? pattern : `**/${pattern}`));
  return picomatch(
    rooted.flatMap((pattern) => [pattern, `${pattern}/**`]),
    { dot: true, nocase: true },
  );
}

function checkShape(layer: Layer, names: string[]): void {
  const miswritten = names.find((name) => /^(addons|cfg)$/i.test(name) && name !== name.toLowerCase());
  if (miswritten)
    refuseAt(layer, `rename ${layer.name}/${miswritten} to lower case, which is all that a Linux server reads`);
}

export function readLayer(layer: Layer): LayerFile[] {
  const root = realpathSync(layer.folder);
  const [isIncluded, isExcluded, isTemplate] = [layer.include ?? ["*"], layer.exclude, layer.templates].map(matcher);
  const files: LayerFile[] = [];
  const refuse = (path: string, cause: string): never => refuseAt(layer, `${layer.name}/${path} ${cause}`);

  function target(link: string, path: string): string {
    if (!statSync(link, { throwIfNoEntry: false })) refuse(path, "is a link to nothing");
    const real = realpathSync(link);
    return real.startsWith(root + sep) ? real : refuse(path, "is a link that leads out of the layer");
  }

  function add(file: string, path: string): void {
    const stats = statSync(file);
    if (!stats.isFile()) refuse(path, "is neither a file nor a folder");
    if (isRecord(path.toLowerCase())) refuse(path, "is among Typepawn's own records, which a layer cannot hold");
    if (stats.size > most.bytes) refuse(path, "is larger than 1 GB, the most for one file");
    if (files.length === most.files) refuse(path, `is past the ${most.files} files that a layer may have`);
    const bytes = readFileSync(file);
    const template = isTemplate(path) && bytes.length <= most.templateBytes ? templateText(bytes) : undefined;
    // A disk that has no permissions calls every file a program.
    const mode = (stats.mode & 0o100) !== 0 && isProgram(bytes) ? programMode : undefined;
    files.push({ path, content: fileContent(file, mode, bytes), template });
  }

  function walk(real: string, folder: string, depth: number): void {
    if (depth > most.depth) refuse(folder, `is more than ${most.depth} folders deep, or its links lead in a circle`);
    const entries = readdirSync(real, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
    if (folder === "")
      checkShape(
        layer,
        entries.map(({ name }) => name),
      );
    for (const entry of entries) {
      const path = inFolder(folder, entry.name);
      if (isLitter(entry.name) || isExcluded(path)) continue;
      if (!isPlainName(entry.name) || /:|^[. ]+$/.test(entry.name))
        refuseAt(
          layer,
          `${layer.name} holds ${JSON.stringify(path)}, a name that some servers take for a path or a command`,
        );
      const file = entry.isSymbolicLink() ? target(join(real, entry.name), path) : join(real, entry.name);
      if (entry.isSymbolicLink() ? statSync(file).isDirectory() : entry.isDirectory()) walk(file, path, depth + 1);
      else if (isIncluded(path)) add(file, path);
    }
  }

  walk(root, "", 0);
  if (layer.include && files.length === 0) refuseAt(layer, `the include patterns fit no file of ${layer.name}`);
  return files;
}
