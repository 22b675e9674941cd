const text = "  The quick brown fox  ";
const trimmed = text.trim();
console.log(`[${trimmed}] [${text.trimStart()}] [${text.trimEnd()}]`, trimmed.length);
console.log(
  trimmed.toUpperCase(),
  trimmed.toLowerCase(),
  trimmed.charAt(4),
  trimmed[5],
  trimmed.at(-1),
  trimmed.at(99),
);
console.log(
  trimmed.indexOf("o"),
  trimmed.lastIndexOf("o"),
  trimmed.indexOf("o", 13),
  trimmed.indexOf("z"),
  trimmed.indexOf(""),
);
console.log(
  trimmed.includes("quick"),
  trimmed.startsWith("The"),
  trimmed.endsWith("fox"),
  trimmed.startsWith("quick", 4),
);
console.log(trimmed.slice(4, 9), trimmed.slice(-3), trimmed.substring(9, 4), `[${trimmed.slice(9, 4)}]`);
console.log(
  trimmed.split(" ").join("|"),
  "a,,b,".split(",").length,
  "abc".split("").join("-"),
  "a b c".split(" ", 2).join(),
);
console.log(trimmed.replace("o", "0"), trimmed.replaceAll("o", "0"), "a.b".replace(".", "[$&]"), "ab".repeat(3));
console.log(
  "7".padStart(3, "0"),
  "7".padEnd(4, "ab"),
  "x".concat("y", "z"),
  "A".charCodeAt(0),
  String.fromCharCode(72, 105),
);
console.log("a" < "b", "b" <= "B", "abc" === "ab" + "c", "" + 1 + 2, 1 + 2 + "", `${true} ${null} ${undefined}`);

for (const character of "añ😀") console.log(character);
console.log([..."héllo"].reverse().join(""));
console.log('quotes " and \\ and\ttab and 100%s');

function describe(word: string): string {
  switch (word) {
    case "one":
    case "two":
      return "small";
    case "many":
      return "large";
    default:
      return word ? "other" : "empty";
  }
}
console.log(["one", "two", "many", "x", ""].map(describe).join());

let built = "";
for (let index = 0; index < 300; index++) built += index % 10;
console.log(built.length, built.slice(285));

function tag(parts: TemplateStringsArray, ...values: (string | number)[]): string {
  return parts.reduce((all, part, index) => `${all}<${values[index - 1]}>${part}`);
}
console.log(tag`a${1}b${"two"}c`);
for (const part of ["a", "aa", "b", "", "aabaa"]) {
  console.log(["", "x", "aaa", "[$&]"].map((replacement) => "aabaa".replaceAll(part, replacement)).join("|"));
}

const [percent, least] = [["%s%d%"][0], [-2147483647][0] - 1];
console.log(
  `100% ${percent} %s ${least}${least} ${1}${percent}${2}${least}a${percent}b${least}${percent}${least}${percent}${least}${percent}${least}${percent}`,
);

const partsOf = (parts: TemplateStringsArray): readonly string[] => parts;
const fromOnePlace = (): readonly string[] => partsOf`same`;
console.log(fromOnePlace() === fromOnePlace(), fromOnePlace() === partsOf`same`);
