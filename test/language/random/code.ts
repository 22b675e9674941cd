/** A piece of a program, which knows how to become smaller without changing its type. */
export interface Code {
  parts: (string | Code)[];
  /** A piece may be replaced by one of the same kind inside it. */
  kind?: string;
  /** The least that could stand in its place. */
  simplest?: string;
}

export function render(code: string | Code): string {
  return typeof code === "string" ? code : code.parts.map(render).join("");
}

function* nearest(code: Code, kind: string): Generator<Code> {
  for (const part of code.parts) {
    if (typeof part === "string") continue;
    if (part.kind === kind) yield part;
    else yield* nearest(part, kind);
  }
}

/** Every way to make one piece smaller, the outer pieces first. Some lose a declaration, and no longer type-check. */
export function* smaller(code: Code): Generator<Code> {
  if (code.simplest !== undefined && render(code).length > code.simplest.length) yield { parts: [code.simplest] };
  if (code.kind) yield* nearest(code, code.kind);
  for (const [index, part] of code.parts.entries()) {
    if (typeof part === "string") continue;
    for (const replacement of smaller(part)) yield { ...code, parts: code.parts.with(index, replacement) };
  }
}
