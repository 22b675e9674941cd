import { textLimits, type TextFile } from "./text-file.ts";

export interface JsonText {
  line: number;
  text: string;
}

/**
 * The elements of a JSON array, or the values of a file with one to a line, each as its text.
 * `JSON.parse` then reads them one by one, so that memory does not grow with the file.
 */
export async function* jsonValues(file: TextFile): AsyncGenerator<JsonText[]> {
  let array: "absent" | "open" | "closed" = "absent";
  let value: JsonText | undefined;
  let line = 1;
  let depth = 0;
  let inString = false;
  let escaped = false;
  for await (const piece of file.pieces()) {
    const values: JsonText[] = [];
    let start = 0;
    for (let at = 0; at < piece.length; at++) {
      const character = piece[at];
      if (escaped) escaped = false;
      else if (inString) {
        escaped = character === "\\";
        inString = character !== '"';
      } else if (depth === 0 && " \t\n,]".includes(character)) {
        if (value) values.push({ line: value.line, text: value.text + piece.slice(start, at) });
        value = undefined;
        if (character === "]") array = "closed";
      } else if (character === "[" && !value && array !== "open") array = "open";
      else {
        if (!value) [value, start] = [{ line, text: "" }, at];
        if (character === '"') inString = true;
        else if (character === "{" || character === "[") depth++;
        else if (depth > 0 && (character === "}" || character === "]")) depth--;
      }
      if (character === "\n") line++;
    }
    if (value && (value.text += piece.slice(start)).length > textLimits.lineCharacters)
      file.problems.stop(value.line, `the entry is not closed within ${textLimits.lineCharacters} characters`);
    yield values;
  }
  if (array === "open" || depth > 0 || inString) file.problems.stop(value?.line ?? line, "the JSON is cut short");
  if (value) yield [value];
}
