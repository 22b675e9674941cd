import fc from "fast-check";
import { parseSmc } from "../../../lib/formats/smc.ts";
import type { Start } from "../../../lib/shim/vitest.ts";
import { expect, test } from "../../../lib/shim/vitest.ts";
import { fixture } from "./support.ts";

const withFile = (start: Start, content?: string | Uint8Array) =>
  start({ plugins: [fixture("data")], files: content === undefined ? {} : { "in.cfg": content } });

const utf16 = (text: string) => Buffer.from(text, "utf16le");
const padding = `// ${"x".repeat(1016)}😀😀😀😀\n`;
const clean = `${padding}"Shop"\n{\n\t"Name"\t"Café 語 😀" // note\n\tFunds 5\n\t"Prices" { "a" "1" }\n}\n`;

test.for([
  ["UTF-8", clean],
  ["a byte-order mark", `\ufeff${clean}`],
  ["CRLF", clean.replaceAll("\n", "\r\n")],
  ["CR", clean.replaceAll("\n", "\r")],
  ["UTF-16", utf16(`\ufeff${clean}`)],
  ["big-endian UTF-16", utf16(`\ufeff${clean}`).swap16()],
  ["UTF-16 without a mark", utf16(clean)],
  ["other comments", `; one\n/* two\n"x" { */${clean}`],
] as const)("a config reads the same with %s", ([, content], { start }) => {
  expect(withFile(start, content).command("outline")).toBe("(Shop(Name=Café 語 😀,Funds=5,Prices(a=1)))");
});

test("bytes that are not UTF-8 are read as Windows-1252", ({ start }) => {
  expect(withFile(start, Buffer.from('price "Caf\xe9 \x80"', "latin1")).command("outline")).toBe("(price=Café €)");
});

test.for([
  ['a {\n"b" "c\n}', "in.cfg:2: a closing quote is missing"],
  ['a {\n"b"\n"c" "d"\n}', 'in.cfg:2: "b" has no value'],
  ["\na {\nb {\n}", 'in.cfg:2: "a" has no closing }'],
  ["a {\n}\n}", "in.cfg:3: this } closes nothing"],
  ["{", "in.cfg:1: this section has no name"],
  ["\n/* a", "in.cfg:2: this comment has no closing */"],
  ["a {".repeat(5000), "in.cfg:1: sections nest deeper than 64"],
  ["a b\0c d", "in.cfg: this is not a text file"],
  [" ".repeat(600_000), "in.cfg: larger than the limit of 512 KB"],
])("a broken config is refused (%#)", ([content, message], { start }) => {
  expect(withFile(start, content).command("outline")).toBe(message);
});

test("a damaged config gives a tree, or an error that names the file", ({ start }) => {
  const server = withFile(start);
  const saved = [Buffer.from(clean.slice(padding.length)), utf16(`\ufeff${clean.slice(padding.length)}`)];
  const junk = fc.array(fc.constantFrom(...Buffer.from('{}"\\/*;\n\r a\0'), 0xd8, 0xdc, 0xff), { maxLength: 4 });
  const damage = fc.tuple(fc.constantFrom(...saved), fc.nat(150), fc.nat(6), junk);
  const outcomes = new Set<string>();
  for (const [file, at, cut, added] of fc.sample(damage, { seed: 1, numRuns: 400 })) {
    server.files.write("in.cfg", Buffer.concat([file.subarray(0, at), Buffer.from(added), file.subarray(at + cut)]));
    outcomes.add(server.command("outline").replace(/^(\(|in\.cfg:)[^]*/, "$1"));
  }
  expect([...outcomes].sort()).toEqual(["(", "in.cfg:"]);
});

const longList = `List {\n/*${" comment\n".repeat(1000)}*/\n${'"Café" { a 語😀 }\n'.repeat(2000)}last { b c } }`;

test.for([
  ["CRLF", longList.replaceAll("\n", "\r\n"), "2001 3003 last(b=c)"],
  ["CR", longList.replaceAll("\n", "\r"), "2001 3003 last(b=c)"],
  ["UTF-16", utf16(`\ufeff${longList}`), "2001 3003 last(b=c)"],
  ["an endless line", "x".repeat(100_000), "in.cfg: a line is longer than the limit of 64 KB"],
] as const)("a long list is read in pieces, with %s", ([, content, expected], { start }) => {
  expect(withFile(start, content).command("sections")).toBe(expected);
});

test("a file near the size limit is read", ({ start }) => {
  const server = withFile(start, `${"// é comment\r\n".repeat(34_000)}key value`);
  expect(server.command("outline")).toBe("(key=value)");
});

test("settings match in any case, fall back when absent, and complain when wrong", ({ start }) => {
  expect(withFile(start).command("settings")).toBe("7 0.25 false none");
  const good = withFile(start, 'SHOP {\nFunds 1\nFUNDS " 2 "\ntax .5\nOpen Yes\nname ""\n}');
  expect(good.command("settings")).toBe("2 0.5 true ");
  const bad = withFile(start, "shop {\nfunds lots\nopen 2\n}");
  expect(bad.command("settings")).toContain("7 0.25 true none");
  expect(bad).toHaveLogged('in.cfg:2: "funds" must be a whole number, not "lots"');
});

test("written text stays one value, for this reader and for SourceMod's", ({ start }) => {
  const value = '"\n}\n"root" "z\\" // \t%s';
  const server = withFile(start, value);
  server.command("write");
  const written = server.files.read("out/deep/out.cfg")!;
  expect(parseSmc(written).sections).toMatchObject([{ name: "Names", pairs: [{ key: 'a "b" \\ ', value }] }]);
  expect(withFile(start, written).command("outline")).toBe(`(Names(a "b" \\ =${value}))`);
});

test("a file that cannot be written is an error that names it", ({ start }) => {
  const server = start({ plugins: [fixture("data")], files: { out: "a file where the folder should be" } });
  expect(server.command("write")).toContain("out/deep/out.cfg: cannot be written");
});

test("files are replaced, appended to, moved and listed", ({ start }) => {
  const server = withFile(start);
  expect(server.command("shuffle")).toBe("true false b.txt");
  expect(server.files.readText("out/b.txt")).toBe("one two");
});

test("a list skips blank lines and comments, but keeps URLs", ({ start }) => {
  const server = withFile(start, "\ufeff one \r\n\r\n// no\r\nhttp://two\t// note");
  expect(server.command("list")).toBe("one|http://two");
});
