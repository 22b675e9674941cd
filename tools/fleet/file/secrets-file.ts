// Node's own reader cuts a value at `#` and passes over a line that it cannot read, which would set a wrong password.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { decodeText } from "../../../lib/formats/decode.ts";
import { isFile } from "../../../lib/support/files.ts";
import { refuseAt } from "./toml.ts";

export const secretsFile = "fleet.env";

/** A setting, or a line with none. Within quotes nothing is an escape. */
const entry =
  /[ \t]*(?:(?:export[ \t]+)?(\w+)[ \t]*=[ \t]*(?:(['"`])((?:(?!\2)[^])*)\2|([^\s'"`“”‘’]\S*)|))?[ \t]*(?:(?<!\S)#.*)?\n/y;

export function secretLine(name: string, value: string): string {
  const quote = [..."'\"`"].find((sign) => !value.includes(sign)) ?? "";
  return `${name}=${quote}${value}${quote}\n`;
}

/** No message repeats what a line holds. */
export function readSecrets(folder: string): Map<string, string> {
  const [file, secrets] = [join(folder, secretsFile), new Map<string, string>()];
  const text = isFile(file) ? `${decodeText(readFileSync(file))}\n` : "";
  for (let [at, line] = [0, 1]; at < text.length; at = entry.lastIndex) {
    const place = { file: secretsFile, line };
    entry.lastIndex = at;
    const [whole, name, , quoted, bare] =
      entry.exec(text) ??
      refuseAt(place, `write NAME='value' with straight quotes, or NAME="value" if the value holds a '`);
    const value = quoted ?? bare ?? "";
    if (value.includes("\ufffd")) refuseAt(place, "this is not UTF-8; save the file as UTF-8");
    if (secrets.has(name)) refuseAt(place, `${name} is set twice`);
    if (name) secrets.set(name, value);
    line += whole.split("\n").length - 1;
  }
  return secrets;
}
