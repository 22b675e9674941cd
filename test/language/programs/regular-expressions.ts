const steamId = /^STEAM_[01]:([01]):(\d+)$/;
const found = steamId.exec("STEAM_1:1:4040");
console.log(found ? `${found[1]} ${found[2]}` : "no", steamId.test("BOT"));
console.log(found, found?.index, found?.input, steamId, `${/a\/b/gi}`, steamId.source, steamId.flags);

const names = ["odo", "mira", "pell", "Émile", "Zoe", "eve", "Eve", "_x", "10", "9"];
console.log(names.sort((a, b) => a.localeCompare(b)).join());
console.log(["map10", "Map9", "map09b"].sort((a, b) => a.localeCompare(b, "en", { numeric: true })).join());

const [, amount, unit = "m"] = /^(\d+)([mhd])?$/.exec("30")!;
console.log(parseInt(amount), unit);
const optional = /(a)|(b)/.exec("b")!;
console.log(optional[1] === undefined, optional[1] ?? "none", `${optional[1]}`, optional[1] ? 1 : 0, optional.length);

const words: string[] = "one two  three".match(/\w+/g) ?? [];
console.log(words, "none".match(/\d/g), "a1".match("\\d")?.[0], "a1b22".match(/\d+/g)?.map(Number));
for (const pair of "a=1, b=22".matchAll(/(\w)=(\d+)/g)) console.log(pair[1].toUpperCase(), pair[2].length, pair.index);
console.log([..."a1b2".matchAll(/\d/g)].map((match) => match[0]));
console.log("a, b;c".split(/[,;]\s*/), "a1b".split(/(\d)|x/), "abc".split(/(?:)/, 2), "x y".search(/\s/));

console.log("John Smith".replace(/(\w+) (?<last>\w+)/, "$2 $<last>, $1 $$ $& $3 $01 $`$'"));
console.log("1234567".replace(/\B(?=(\d{3})+(?!\d))/g, ","), "$5 6".replace(/(?<!\$)\b\d/g, "<$&>"));
console.log("a-b-c".replaceAll(/-(\w)/g, (_, letter) => letter.toUpperCase()));
console.log(
  "x1 y".replace(/([a-z])(\d)?/g, (all, name, digit, at, whole) => `${all}${name}${digit}${at + 1}${whole};`),
);
function swap(text: string, pattern: string | RegExp): string {
  return text.replace(pattern, (all: string) => `[${all}]`) + text.replace(pattern, "_") + text.split(pattern).length;
}
console.log(swap("a.b", "."), swap("a.b", /./g));
console.log("Ünïcödé ПРИВЕТ 😀".replace(/\p{Lu}|\p{Emoji_Presentation}/gu, "#"), /^привет.$/i.test("ПРИВЕТ€"));

const token = /\s*(\d+|[a-z]+)/y;
for (let match = token.exec("12 ab !"); match; match = token.exec("12 ab !")) console.log(match[1], token.lastIndex);
console.log(token.lastIndex, token.sticky, token.global, token instanceof RegExp);
const fresh = (): RegExp => /a/g;
console.log(fresh().test("a"), fresh().test("a"), new RegExp(fresh()).flags, new RegExp(fresh(), "i").test("A"));

for (const word of ["n[o0]+b", "ДУРАК", "a/b", "(", "a**", "[b-a]"]) {
  try {
    const banned = new RegExp(`(^| )${word}( |$)`, "i");
    console.log(banned, banned.test("you N00B"), banned.test("ты дурак"));
  } catch (error) {
    console.log(error instanceof SyntaxError, `${error}`);
  }
}
try {
  "a".replaceAll(/a/, "b");
} catch (error) {
  console.log(`${error}`);
}

const dated = /(?<year>\d{4})-(?<month>\d\d)(?<day>-\d\d)?/;
const { year, month, day = "-01" } = dated.exec("on 2024-05")!.groups!;
console.log(year, month, day, "2024-05".match(dated)?.groups?.month, /a/.exec("a")!.groups, dated.exec("1999-12-31"));
console.log(
  "2024-05".replace(dated, (_all, _year, _month, _day, _at, _text, groups) => `${groups.month}/${groups.year}`),
);
console.log(
  "a1".replace(/(a)(\d)/, (...parts) => parts.join("|")),
  "a1 b2".matchAll(/\d/g).next().value?.[0],
);
