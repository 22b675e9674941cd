// Long expressions are broken for the reader, and to stay below spcomp's limit on the length of a line.

const widest = 110;

const fits = (line: string): boolean => line.length <= widest && !line.includes("\n");

export function joined(parts: string[]): string {
  const line = parts.join(" ");
  return fits(line) ? line : parts.join("\n");
}

export function argumentList(args: string[]): string {
  const line = args.join(", ");
  if (fits(line) || args.length === 1) return `(${line})`;
  return `(\n${args.map((argument) => argument.replaceAll("\n", "\n\t")).join(",\n")})`;
}
