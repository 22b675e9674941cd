import { ts } from "ts-morph";

const compilerTags = /@(native|broadcast|api|size|default)\b.*$/;

/** A declaration's doc comment, without the tags that are meant for the compiler. */
export function docComment(node: ts.Node, indentation = ""): string[] {
  const comment = ts.getJSDocCommentsAndTags(node).findLast(ts.isJSDoc)?.getText() ?? "";
  const lines = comment
    .slice(3, -2)
    .split(/\r?\n/)
    .map((line) =>
      line
        .replace(/^\s*\*? ?/, "")
        .replace(compilerTags, "")
        .trimEnd(),
    );
  const text = lines.join("\n").trim().split("\n");
  if (text.length === 1) return text[0] === "" ? [] : [`${indentation}/** ${text[0]} */`];
  return ["/**", ...text.map((line) => ` * ${line}`.trimEnd()), " */"].map((line) => indentation + line);
}
