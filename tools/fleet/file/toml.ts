// TOML as values that know their line, so that each mistake can be shown where it is.
import { ParseError, parseTOML, type AST } from "toml-eslint-parser";

export interface Place {
  file: string;
  line: number;
}

/** A number is kept as it was written. A table's keys are in lower case. */
export interface Node extends Place {
  key: string;
  value: string | Node[] | Map<string, Node>;
}

const deepest = 16;

export function refuseAt({ file, line }: Place, cause: string): never {
  throw new Error(`${file}:${line}: ${cause}`);
}

function hintFor(line: string): string {
  if (/[“”‘’]/.test(line)) return '; use straight quotes (")';
  if (line.includes("\u00a0")) return "; type its spaces again, since one is a no-break space from a web page";
  if (line.includes("\\")) return "; write a Windows path with / or in 'single quotes'";
  return /=\s*[^\s"'[{\d]/.test(line) ? "; text needs quotes" : "";
}

/** Before the parser, which would run out of stack. */
function checkNesting(text: string, file: string): void {
  let [depth, line] = [0, 1];
  for (const [token] of text.matchAll(/"""[^]*?"""|'''[^]*?'''|"(?:\\.|[^"\\\n])*"?|'[^'\n]*'?|#.*|[[\]{}\n]/g)) {
    line += token.split("\n").length - 1;
    depth += Number("[{".includes(token)) - Number("]}".includes(token));
    if (depth > deepest) refuseAt({ file, line }, `this is nested more than ${deepest} deep`);
  }
}

function parse(text: string, file: string): AST.TOMLTopLevelTable {
  checkNesting(text, file);
  try {
    return parseTOML(text, { tomlVersion: "1.1" }).body[0];
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    const line = error.lineNumber;
    return refuseAt({ file, line }, error.message + hintFor(text.split("\n")[line - 1] ?? ""));
  }
}

export function readToml(text: string, file: string): Node {
  const placeOf = ({ loc }: AST.TOMLNode): Place => ({ file, line: loc.start.line });

  /** Makes the tables on the way, and gives the node of the last key. */
  function reach(from: Node, keys: (string | number)[], place: Place): Node {
    return keys.reduce((node, key): Node => {
      if (typeof key === "number") {
        const list = (node.value = Array.isArray(node.value) ? node.value : []);
        return (list[key] ??= { ...place, key: node.key, value: new Map() });
      }
      const table = node.value as Map<string, Node>;
      const found = table.get(key.toLowerCase()) ?? { ...place, key, value: new Map() };
      if (found.key !== key)
        refuseAt(place, `"${key}" differs only in letter case from "${found.key}" on line ${found.line}`);
      table.set(key.toLowerCase(), found);
      return found;
    }, from);
  }

  function fill(node: Node, content: AST.TOMLContentNode): Node {
    if (content.type === "TOMLInlineTable") addPairs(node, content.body);
    else if (content.type === "TOMLArray")
      node.value = content.elements.map((each) => fill({ ...placeOf(each), key: node.key, value: new Map() }, each));
    else node.value = content.kind === "string" ? content.value : text.slice(...content.range);
    return node;
  }

  function addPairs(table: Node, pairs: AST.TOMLKeyValue[]): void {
    for (const pair of pairs) {
      const keys = pair.key.keys.map((key) => (key.type === "TOMLBare" ? key.name : key.value));
      fill(reach(table, keys, placeOf(pair)), pair.value);
    }
  }

  const root: Node = { file, line: 1, key: "the file", value: new Map() };
  for (const part of parse(text, file).body) {
    if (part.type === "TOMLKeyValue") addPairs(root, [part]);
    else addPairs(reach(root, part.resolvedKey, placeOf(part)), part.body);
  }
  return root;
}

export function textOf(node: Node): string {
  return typeof node.value === "string" ? node.value : refuseAt(node, `${node.key} should be text in quotes`);
}

/** One value stands for a list of one. */
export const itemsOf = (node: Node | undefined): Node[] =>
  !node ? [] : Array.isArray(node.value) ? node.value : [node];

/** With `keys`, any other key is refused. */
export function tableOf(node: Node, keys?: readonly string[]): Map<string, Node> {
  if (!(node.value instanceof Map))
    refuseAt(node, `${node.key} should be a table, written with [single brackets] or { }`);
  for (const [key, child] of node.value)
    if (keys && !keys.includes(key))
      refuseAt(child, `"${child.key}" is not a setting here; there are ${keys.join(", ")}`);
  return node.value;
}

/** Gives another module's refusal the line. */
export function atPlace<T>(place: Place, work: () => T): T {
  try {
    return work();
  } catch (error) {
    return refuseAt(place, (error as Error).message);
  }
}
