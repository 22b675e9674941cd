import type { ts } from "ts-morph";
import { docOf } from "../frontend/docs.ts";

export function docComment(node: ts.Node, indentation = ""): string[] {
  const text = docOf(node)?.split("\n");
  if (!text) return [];
  if (text.length === 1) return [`${indentation}/** ${text[0]} */`];
  return ["/**", ...text.map((line) => ` * ${line}`.trimEnd()), " */"].map((line) => indentation + line);
}
