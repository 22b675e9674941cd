import { ts } from "ts-morph";
import { remember } from "../../lib/support/remember.ts";

const compilerTags =
  /@(native|broadcast|api|stateless|size|default|inline|inlineInLoops|outline|unguarded|movesOnly)\b.*$/;

function readDoc(node: ts.Node): string | undefined {
  const comment = ts.getJSDocCommentsAndTags(node).findLast(ts.isJSDoc)?.getText();
  const lines = comment
    ?.slice(3, -2)
    .split(/\r?\n/)
    .map((line) =>
      line
        .replace(/^\s*\*? ?/, "")
        .replace(compilerTags, "")
        .trimEnd(),
    );
  return lines?.join("\n").trim() || undefined;
}

const docs = new WeakMap<ts.Node, string | undefined>();

/** The text of a declaration's doc comment, without the tags that are meant for the compiler. */
export function docOf(node: ts.Node): string | undefined {
  return remember(docs, node, readDoc);
}
