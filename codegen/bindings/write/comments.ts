// An include's comments as TypeScript doc comments.

/** The compiler obeys these, so an include's prose must never spell one. */
const compilerTags =
  /@+(?=(?:native|forward|broadcast|api|default|size|optional|leaf|stock|variadic|publicVariable|phrases|include|extension|library)\b|ts-)/g;

const renamedTags = new Map(
  Object.entries({
    param: "@param",
    return: "@returns",
    returns: "@returns",
    error: "@throws",
    deprecated: "@deprecated",
    see: "@see",
    note: "@remarks",
    remarks: "@remarks",
    brief: "",
    noreturn: "",
  }),
);

function plainLines(comment: string): string[] {
  return comment.split("\n").map((line) =>
    line
      .replace(/\s+/g, " ")
      .replace(/^ ?(\/\*+<?|\/\/+<?|\*+(?!\/))/, "")
      .replace(/(?<!\*)\*+\/ ?$/, "")
      .replaceAll("*/", "* /")
      .trim(),
  );
}

function convertLine(line: string): string {
  const [, tag = "", rest] = /^(?:@(\w+) ?)?(.*)$/s.exec(line)!;
  const renamed = renamedTags.get(tag);
  const text = (renamed === undefined ? line : rest).replace(/@+/g, "@").replace(compilerTags, "");
  return `${renamed ?? ""} ${text.replace(/(^|\W)@/g, "$1\\@")}`.trim();
}

/** The lines of a doc comment made of an include's `comment` and our own `tags`. */
export function docComment(comment: string | undefined, tags: string[] = [], deprecated?: string): string[] {
  const prose = plainLines(comment ?? "").map(convertLine);
  if (deprecated !== undefined && !prose.some((line) => line.startsWith("@deprecated"))) {
    prose.push(convertLine(`@deprecated ${plainLines(deprecated)[0]}`));
  }
  const lines = prose.filter((line, at) => line !== "" || (at > 0 && prose[at - 1] !== ""));
  if (lines.at(-1) === "") lines.pop();
  lines.push(...tags);
  if (lines.length <= 1) return lines.map((line) => `/** ${line} */`);
  return ["/**", ...lines.map((line) => ` * ${line}`.trimEnd()), " */"];
}

/** What a comment says under each of its tags, by keys such as `param client` and `return`. */
export function describedIn(comment: string | undefined): Map<string, string> {
  const [, ...sections] = plainLines(comment ?? "")
    .join(" ")
    .split("@");
  return new Map(
    sections.reverse().map((section) => [/^(param \w+|return|)/.exec(section)![0], section.replace(/^\w+/, "")]),
  );
}
