// Fills {{name}} in a config so that the value is read back as the text that it is.
import { decodeText, markedEncoding } from "../../../lib/formats/decode.ts";
import { sourcemodPath } from "../../game/folder.ts";
import { commandLine } from "../../network/console.ts";
import { atPlace, refuseAt, type Place } from "../file/toml.ts";
import type { Value } from "../file/values.ts";

/** With four braces before it, it stands for itself. */
export const placeholder = /\{\{(\{\{)?([ \t]*([a-z_]\w*)[ \t]*\}\})/gi;

/** The engine's console, SourceMod's parser, one of that and KeyValues, which has no escapes, or none at all. */
type Syntax = "console" | "smc" | "either" | "plain";

const smcFiles = new RegExp(`^${sourcemodPath}/configs/(core|databases|admin\\w*|sourcebans/\\w+)\\.cfg$`, "i");

export function syntaxOf(path: string): Syntax {
  if (smcFiles.test(path)) return "smc";
  if (/^cfg\/.*\.cfg$/i.test(path)) return "console";
  return /\.(cfg|vdf|ini)$|^addons\/.*\.txt$/i.test(path) ? "either" : "plain";
}

/** One character for each byte, so that whatever is not a placeholder stays as it was. The game cannot read UTF-16. */
export function templateText(bytes: Buffer): string | undefined {
  const isWide = markedEncoding(bytes)?.startsWith("utf-16");
  const text = (isWide ? Buffer.from(decodeText(bytes)) : bytes).toString("latin1");
  return text.search(placeholder) >= 0 ? text : undefined;
}

/** Where the end of `before`, the start of a line, is. */
function contextOf(before: string, syntax: Syntax): "quoted" | "bare" | "comment" {
  const quoted = syntax === "smc" ? /".*?(?<!\\)"|\/\/.*/g : /"[^"]*"|\/\/.*/g;
  const rest = before.replace(quoted, (found) => (found.startsWith('"') ? "" : "\0"));
  return rest.includes('"') ? "quoted" : rest.includes("\0") ? "comment" : "bare";
}

const isBareWord = (text: string): boolean => /^[\w.+-]+(\/[\w.+-]+)*$/.test(text);

const runsItsText = /^\s*"?(alias|bind|rcon|sm_rcon|script)"?\s/i;

function fitted(value: Value, syntax: Syntax, before: string, after: string, place: Place): string {
  const text = value.text();
  if (syntax === "plain") return text;
  const cannot = (why: string): never =>
    refuseAt(value, `${value.name} cannot go into ${place.file}:${place.line}: ${why}`);
  if (/(?!\t)\p{Cc}/u.test(text)) cannot("it holds a line break or a control character");
  const context = contextOf(before, syntax);
  if (context === "comment") return text;
  if (syntax !== "smc" && text.includes('"')) cannot("it holds a double quote, which that file has no way to write");
  if (syntax === "either" && text.includes("\\")) cannot("it holds a backslash, which that file's readers differ on");
  if (syntax === "smc" && text.endsWith("\\"))
    cannot("it ends in a backslash, which SourceMod takes to escape the closing quote");
  if (syntax === "console") {
    const command = before
      .replace(/"[^"]*"?/g, (quoted) => quoted.replaceAll(";", ""))
      .split(";")
      .at(-1)!;
    if (/^(\xef\xbb\xbf)?\s*"?$/.test(command)) cannot("there it would be a command");
    if (runsItsText.test(command) && !isBareWord(text)) cannot("that command runs its text as commands");
  }
  const escaped = syntax === "smc" ? text.replace(/["\\]/g, "\\$&") : text;
  if (context === "quoted" || isBareWord(text)) return escaped;
  if (/(^|\s)$/.test(before) && /^(\s|;|$)/.test(after)) return `"${escaped}"`;
  return cannot("it needs quotes, so put them around the whole word there");
}

export interface Filled {
  bytes: Buffer;
  /** The numbers of its lines that hold a secret. */
  secretLines: number[];
}

/** `path` is the file's in the game folder, and `file` the template's, for messages. */
export function fillTemplate(
  text: string,
  vars: Map<string, Value>,
  path: string,
  file: string,
  server: string,
): Filled {
  const syntax = syntaxOf(path);
  const secretLines: number[] = [];
  let linesMade = 0;
  const lines = text.split("\n").map((line, index) => {
    let hasSecret = false;
    const place = { file, line: index + 1 };
    const filled = line.replace(
      placeholder,
      (whole: string, escape: string | undefined, rest: string, name: string, at: number) => {
        if (escape) return `{{${rest}`;
        const value =
          vars.get(name.toLowerCase()) ??
          refuseAt(place, `the server ${server} has no var "${name}"; if that is no var, write {{${whole}`);
        hasSecret ||= value.isSecret;
        return Buffer.from(fitted(value, syntax, line.slice(0, at), line.slice(at + whole.length), place)).toString(
          "latin1",
        );
      },
    );
    if (syntax === "console" && filled !== line)
      atPlace(place, () => commandLine([Buffer.from(filled, "latin1").toString().trimEnd()]));
    // In a plain file, a value may have several lines.
    const count = filled === line ? 1 : filled.split("\n").length;
    for (let made = 1; hasSecret && made <= count; made++) secretLines.push(linesMade + made);
    linesMade += count;
    return filled;
  });
  return { bytes: Buffer.from(lines.join("\n"), "latin1"), secretLines };
}
