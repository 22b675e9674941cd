// Numbers that start as whole ones, as `0.0` or as text, and must not lose a digit on their way.

function readNumber(text: string): number {
  return parseInt(text, 10);
}
const lengthOf = (minutes: number): string =>
  isNaN(minutes) ? "junk" : minutes === 0 ? "permanent" : `${minutes} min`;
console.log(["30", "x", "4294967296"].map((text) => lengthOf(readNumber(text))));
console.log("192.168.1.200".split(".").reduce((sum, part) => sum * 256 + parseInt(part), 0));
const byAccount = new Map<number, string>([[parseInt("3000000000"), "Mira"]]);
console.log(byAccount.get(3e9), parseInt("ffffffff", 16) | 0, parseInt("x") | 0, ["a", "b"][parseInt("1")]);

const words = "kick".split(" ");
const [, minutes] = words;
console.log(Number(words[1]), parseInt(words[1]), parseFloat(words[1]), String(words[1]), Number(minutes) || 5);

let delay = 1.0;
for (let turn = 0; turn < 20; turn++) delay = Math.min(delay * 2.5, 1e9);
let moment = 1800000000.0;
moment += 60;
let first = 1.0;
let second = 1.0;
const tally = { total: 1.0, steps: [1.0] };
for (let turn = 0; turn < 30; turn++) {
  first *= 3;
  second *= 1.5;
  tally.total *= 3;
  tally.steps[0] *= 3;
}
const both = first + second;
console.log(delay, `${moment}`, both.toFixed(2), JSON.stringify(tally), tally.steps);
let grown = 1.0;
for (let turn = 0; turn < 30; turn++) grown *= 3;
console.log(
  [grown, 1.0].join(),
  Array.from({ length: words[0].length / 3 }, (_, index) => index),
);

for (const [now, hours] of [
  [1800000007, 1.5],
  [-1800000007, -0.125],
] as [number, float][]) {
  const ends: number = now + hours * 3601;
  console.log(ends, Math.round(now + hours * 3601), Math.floor(now - hours), Math.ceil(hours - now));
  console.log(Math.trunc(now + hours), Math.trunc(now - hours));
}

const times: double[] = [1800000000, 2147483647, -2147483648, 1800000000123, -9007199254740991, 4294967296.5];
for (const time of times) {
  console.log(times.map((other) => `${time + other} ${time - other} ${time < other}`).join());
  console.log([1, 3, 1000, 86400, 131071, 131072].map((unit) => time / unit).join());
}
