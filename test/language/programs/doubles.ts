// Fractions and large values, computed as Node does.
const KEEP_MS = 30 * 24 * 60 * 60 * 1000;
const purge = setTimeout(() => console.log("purged"), Math.min(KEEP_MS, 2000000000));
setTimeout(() => {
  clearTimeout(purge);
  console.log(`kept, ${KEEP_MS > 0}`);
}, 500);

let players = 25;
console.log(`${Math.ceil(players * 0.6)} votes needed`, Math.ceil(++players * 0.6));

const endings = [1800000123, 1800000100, 1800000111];
let soonest = Infinity;
for (const end of endings) if (end < soonest) soonest = end;
console.log(`next at ${soonest}, found ${endings.some((end) => end - Math.trunc(soonest) === 0)}`);
console.log(endings[0] + Number("1") * 60, (endings[0] * 1000) / 7, endings[1] * 1000 + 0.5);

const [first, second] = ["76561198000011111", "76561198999922222"];
console.log(Number(first) === Number(second) ? "same player" : "different players", Number(first), parseInt(second));
console.log(parseInt("ffffffff", 16), parseInt("ffffffff", 16) >> 24, parseInt("x") | 0, parseFloat("239810241"));

let total = 0.0;
for (let turn = 0; turn < 10; turn++) total += 0.1;
console.log(total, 0.1 + 0.2, players / 3, -players % 2.5, players ** 12, players ** -2, 2 ** 53 + 2, 1e21, 1e-7);
console.log(-0, 0 * -total, 1 / -0, Math.round(-total / 4), Math.max(), Math.min(...[0.5, -0, 0]), total / 0);

const hash = (text: string): number => [...text].reduce((sum, part) => (sum * 31 + part.charCodeAt(0)) >>> 0, 7);
console.log(hash("a longer piece of text"), -players >>> 0, (-players >>> 0).toString(16), 0xffffffff, (2 ** 32) | 0);
for (const value of [4294967301.7, -3e10, 1e300, NaN]) console.log(value | 0, ~value, value >> 3, 1 << value);

console.log(Number.MAX_SAFE_INTEGER, Number.MIN_SAFE_INTEGER, Number.EPSILON, Number.MAX_VALUE, Number.MIN_VALUE);
for (const value of [2, 2.5, 2 ** 53, -0, NaN, -Infinity]) {
  console.log(Number.isInteger(value), Number.isSafeInteger(value), isFinite(value), isNaN(value), !value, `${value}`);
  console.log(value.toFixed(2), value.toPrecision(3), value.toExponential(), value.toString(2), value.valueOf());
}
console.log((1.005).toFixed(2), players.toPrecision(1), players.toExponential(3), (0.1).toString(3), Math.PI);
console.log(Math.sqrt(players), Math.cbrt(27), Math.log10(1000), Math.log2(8), Math.hypot(3, 4), Math.fround(0.1));
console.log(["1.5", "2", "x"].map(Number).map(Math.floor).join(), ["10", "10", "10"].map(parseInt).join());

console.log(
  -first.slice(0, 3),
  Math.atan2(4, 5),
  Math.atan2(1, -0),
  Math.atan2(-0, -1),
  Math.atan2(Infinity, -Infinity),
);

const seen = new Map<number, string>([[1, "one"]]);
for (const key of [0.5, 1 / 2, 2 / 2, 3e9, NaN, 0 / 0, -0, 0]) seen.set(key, `${seen.get(key)}+`);
console.log(
  [...seen].join(" "),
  new Set([0.1, 0.1, 1e10, 10 ** 10]).size,
  endings.includes(total),
  endings.indexOf(0.1),
  endings.includes(Infinity),
);
console.log([2.5, -1, 1e10, 0.25].sort((a, b) => a - b).join(), [10.5, 9, 1e21].sort().join(), [NaN].includes(0 / 0));

const mixed: (number | string | null)[] = [1, 0.1, "2.5", 5e9, null];
for (const value of mixed)
  console.log(typeof value, value === 0.1, typeof value === "number" ? value * 3 : Number(value));
const anything: unknown[] = [0.1, 7, 1e15];
for (const value of anything) console.log(value, typeof value === "number" && value + 1, (value as number) * 2);

const word = "fractions";
console.log(
  word.slice(0, word.length / 2),
  word.substring(NaN, Infinity),
  "ab".repeat(2.9),
  endings.slice(-Infinity, 1.5).join(),
);
switch (players / 2) {
  case 13:
    console.log("thirteen");
    break;
  default:
    console.log("other");
}

// The arms of one dispatcher, which differ only in a constant double.
class Tenth {
  scaled(by = 0.1): number {
    return by * 3;
  }
}
class Fifth {
  scaled(by = 0.2): number {
    return by * 3;
  }
}
const scalers: { scaled(): number }[] = [new Tenth(), new Fifth()];
console.log(scalers.map((scaler) => scaler.scaled()).join());
