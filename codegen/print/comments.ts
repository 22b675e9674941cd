const widest = 200;

const escaped = (character: string): string => `\\u{${character.codePointAt(0)!.toString(16)}}`;

/**
 * Text for one line of a comment of either kind. It cannot end the comment, open another, continue the line, or hold
 * an invisible character that makes code look like part of it.
 */
export function commentText(text: string): string {
  if (!/[^ -~]|[*\\]/.test(text)) return text;
  return text
    .replaceAll("\t", " ")
    .replace(/[\p{C}\p{Zl}\p{Zp}]|\\(?=\s*$)/gu, escaped)
    .replace(/\*(?=\/)|\/(?=\*)/g, "$&\\");
}

/** A comment to stand inside a line, cut short if need be. */
export function aside(text: string): string {
  if (text.length <= widest) return `/* ${commentText(text)} */`;
  const characters = [...text];
  return `/* ${commentText(characters.length > widest ? `${characters.slice(0, widest).join("")}...` : text)} */`;
}

const pieces = new RegExp(`.{1,${widest}}(?= |$)|.{${widest}}`, "gsu");

/** spcomp 1.11 limits the length of a line, so long ones are broken. */
export function docLines(doc: string | undefined): string[] {
  if (doc === undefined) return [];
  const lines = doc.split("\n").flatMap((line) => (line.match(pieces) ?? [""]).map(commentText));
  return lines.length === 1 ? [`/** ${lines[0]} */`] : ["/**", ...lines.map((line) => ` * ${line}`.trimEnd()), " */"];
}
