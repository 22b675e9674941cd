import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { expect, test } from "vitest";
import { packageRoot } from "../lib/support/package-root.ts";

const docs = join(packageRoot, "docs");
const index = join(docs, "README.md");
const pages = readdirSync(docs, { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".md"))
  .map((name) => join(docs, name));

const proseOf = (page: string) => readFileSync(page, "utf8").replace(/^```[^]*?^```/gm, "");

/** As GitHub makes them. */
const anchorsOf = (page: string) =>
  [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

const linksOf = (page: string) =>
  [
    ...proseOf(page)
      .replace(/`[^`\n]*`/g, "")
      .matchAll(/\]\((?!\w+:)([^)#]*)(?:#([^)]*))?\)/g),
  ].map(([text, path, anchor]) => ({ text, file: path ? join(dirname(page), path) : page, anchor }));

test("every relative link leads to a file, and to a heading in it", () => {
  const broken = [join(packageRoot, "README.md"), ...pages].flatMap((page) =>
    linksOf(page)
      .filter(({ file, anchor }) => !existsSync(file) || (anchor && !anchorsOf(file).includes(anchor)))
      .map(({ text }) => `${relative(packageRoot, page)}: ${text}`),
  );
  expect(broken).toEqual([]);
});

test("the index lists every page", () => {
  const listed = new Set([index, ...linksOf(index).map(({ file }) => file)]);
  expect([...listed].sort()).toEqual([...pages].sort());
});
