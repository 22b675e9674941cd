// Programs that work through random numbers, texts and dates. Node runs the same source, and is the judge.
import fc from "fast-check";
import { project } from "../../codegen/support.ts";
import { printedByNode } from "../support.ts";

const view = new DataView(new ArrayBuffer(8));

function fromBits(bits: bigint) {
  view.setBigInt64(0, BigInt.asIntN(64, bits));
  return view.getFloat64(0);
}

function toBits(value: number) {
  view.setFloat64(0, value);
  return view.getBigInt64(0);
}

const edges = [0, 1, 2, 0.5, 2 ** 30, 2 ** 31, 2 ** 32, 2 ** 53, 1e21, 1e-7, 5e-324, 2 ** -1022, Number.MAX_VALUE];
const anyBits = fc.noBias(fc.bigInt({ min: 0n, max: 2n ** 64n - 1n }));
const nearby = (values: fc.Arbitrary<number>) =>
  fc.tuple(values, fc.integer({ min: -2, max: 2 })).map(([value, steps]) => fromBits(toBits(value) + BigInt(steps)));
const everyday = fc
  .tuple(fc.noBias(fc.integer()), fc.integer({ min: 0, max: 12 }))
  .map(([digits, places]) => digits / 10 ** places);
const numbers = fc.oneof(
  anyBits.map(fromBits),
  everyday,
  fc.integer({ min: -40, max: 40 }),
  fc.noBias(fc.integer()),
  fc.maxSafeInteger(),
  fc.constantFrom(...edges, ...edges.map((edge) => -edge), NaN, Infinity, -Infinity),
  nearby(fc.constantFrom(...edges)),
  nearby(fc.integer({ min: -1074, max: 1023 }).map((power) => 2 ** power)),
);
const pairs = fc.oneof(
  { weight: 3, arbitrary: fc.tuple(numbers, numbers) },
  numbers.chain((value) => fc.tuple(fc.constant(value), nearby(fc.constantFrom(value, -value, value / 2 ** 53)))),
);

/** The exact digits of the point halfway to the next double, where reading is hardest. */
function halfwayAfter(value: number) {
  const bits = toBits(Math.abs(value));
  const power = Math.max(Number(bits >> 52n), 1) - 1076;
  const odd = ((bits & (2n ** 52n - 1n)) | (bits >> 52n ? 2n ** 52n : 0n)) * 2n + 1n;
  return power >= 0 ? `${odd << BigInt(power)}.` : `${odd * 5n ** BigInt(-power)}.e${power}`;
}

const pieces = [
  "0",
  "1",
  "9",
  "37",
  "12345678901234567890",
  ".",
  "-",
  "+",
  "e",
  "E-",
  " ",
  "0x",
  "0b",
  "f",
  "Infinity",
];
const texts = fc.oneof(
  fc.array(fc.constantFrom(...pieces), { maxLength: 5 }).map((parts) => parts.join("")),
  fc
    .tuple(numbers.filter(Number.isFinite), fc.constantFrom(".", ".00001"))
    .map(([value, tail]) => halfwayAfter(value).replace(".", tail)),
  fc.tuple(fc.bigInt(), fc.integer({ min: -400, max: 320 })).map(([digits, power]) => `${digits}e${power}`),
);

const moments = (from: number, to: number) => fc.noBias(fc.bigInt(BigInt(from), BigInt(to))).map(Number);
/** SourceMod knows the server's zone for these years. */
const knownTimes = moments(Date.UTC(1975, 0), Date.UTC(2033, 0));
const anyTimes = fc.oneof(knownTimes, moments(-8.64e15, 8.64e15), moments(-1e14, 3e14), numbers);
const dateTexts = knownTimes.chain((time) => {
  const iso = new Date(time).toISOString();
  const cut = [4, 7, 10, 16, 19, 21, 23].map((length) => iso.slice(0, length));
  const zoned = ["Z", "+05:30", "-1100", "+25:00"].map((zone) => iso.slice(0, 19) + zone);
  const odd = [
    iso.slice(0, 19).replace("T", " "),
    iso.replace(/-\d\d-/, "-13-"),
    `${iso.slice(0, 11)}24:00`,
    `${iso}?`,
  ];
  return fc.constantFrom(...cut, ...zoned, ...odd, `+00${iso}`, iso.replace("Z", "987Z"), new Date(time).toUTCString());
});

const shown = (value: number) => (Object.is(value, -0) ? "-0" : String(value));

/** Rows are spread over the server's frames, so that SourceMod's time-out does not strike. */
function eachRow(rows: (number | string)[][], names: string, lines: string[]) {
  const data = rows.map((row) => JSON.stringify(row.map((cell) => (typeof cell === "number" ? shown(cell) : cell))));
  const values = typeof rows[0][0] === "number" ? "row.map(Number)" : "row";
  return `for (const row of [${data.join(",\n")}]) setTimeout(() => {
    const [${names}] = ${values};
    ${lines.map((line) => `console.log(${line});`).join("\n")}
  }, (delay += 10));`;
}

const approximate = "sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh exp expm1 log log2 log10 log1p cbrt";
const parts = "FullYear Month Date Hours Minutes Seconds Milliseconds".split(" ");

function sources(seed: number, count: number, isUtc: boolean) {
  const sample = <T>(values: fc.Arbitrary<T>, share: number) =>
    fc.sample(values, { seed, numRuns: Math.ceil(count * share) });
  const small = fc.oneof(
    numbers,
    everyday,
    fc.noBias(fc.integer()).map((whole) => whole / 2 ** 31),
  );
  const offsets = fc.integer({ min: -40, max: 40 }).map((half) => half / 2);
  const withOffsets = fc.tuple(isUtc ? anyTimes : knownTimes, offsets, offsets);
  const year = "new Date(time).getUTCFullYear()";
  return {
    numbers: [
      eachRow(sample(pairs, 1), "a, b", [
        '"arithmetic", a, b, a + b, a - b, a * b, a / b, a % b, -a, Math.sqrt(a), Math.fround(a)',
        '"order", a < b, a <= b, a > b, a >= b, a === b, !a, Math.min(a, b), Math.max(a, b), new Set([a, b, a + 0]).size',
        '"whole", Math.floor(a), Math.ceil(a), Math.round(a), Math.trunc(a), a | 0, a >>> 0, a << b, Number.isInteger(a)',
      ]),
      eachRow(sample(fc.tuple(numbers, fc.integer({ min: 2, max: 36 })), 0.4), "a, n", [
        '"digits", a, a.toFixed(n - 2), a.toPrecision(n - 1), a.toExponential(n - 2), a.toExponential()',
        '"radix", a, n, a.toString(n).slice(0, 900)',
      ]),
      eachRow(sample(fc.tuple(texts), 0.5), "text", [
        '"reading", text.slice(0, 40), Number(text), parseFloat(text), parseInt(text), parseInt(text, 16)',
      ]),
      eachRow(sample(fc.tuple(small, small), 0.15), "a, b", [
        ...approximate.split(" ").map((name) => `"about ${name}", a, Math.${name}(a)`),
        '"about pairs", a, b, a ** b, Math.abs(a) ** (b % 9), Math.atan2(a, b), Math.hypot(a, b)',
      ]),
    ],
    dates: [
      "const changed = (time: number, change: (date: Date) => number): number => change(new Date(time));",
      eachRow(sample(withOffsets, 0.3), "time, a, b", [
        '"text", time, new Date(time), new Date(time).toUTCString(), new Date(time).toString().slice(0, 33)',
        ...["UTC", ""].flatMap((zone) => [
          `"get", ${[...parts, "Day"].map((part) => `new Date(time).get${zone}${part}()`).join()}`,
          `"set", ${parts.slice(1).map((part) => `changed(time, (date) => date.set${zone}${part}(a))`)}`,
          `"set more", changed(time, (date) => date.set${zone}FullYear(${year}, a, b)), changed(time, (date) => date.set${zone}Hours(a, b, a, b))`,
        ]),
        `"made", Date.UTC(${year}, a, b, a, b), +new Date(${year}, a, b, a), new Date(time).getTimezoneOffset()`,
      ]),
      // In March and November, clocks are put forward and back.
      eachRow(
        [2, 10].flatMap((month) => [3, 10, 31].map((day) => [month, day])),
        "month, day",
        ['"change", [0, 1, 2, 3].map((hour) => +new Date(2024, month, day, hour, 30)).join()'],
      ),
      eachRow(sample(fc.tuple(dateTexts), 0.4), "text", ['"parse", text, Date.parse(text)']),
    ],
  };
}

export interface Property {
  path: string;
  expected: string[];
}

export function property(name: "numbers" | "dates", seed: number, count: number, zone = "UTC"): Property {
  const source = ["let delay = 0;", ...sources(seed, count, zone === "UTC")[name]].join("\n");
  const path = project(source);
  // Node need not wait.
  const atOnce = project(source.replaceAll("delay += 10", "delay"));
  return { path, expected: printedByNode(atOnce, { TZ: zone }).split("\n").slice(0, -1) };
}

/** Node's own results for Math's functions are off by up to two steps between doubles. */
function isClose(ours: string, theirs: string) {
  const steps = toBits(Number(ours)) - toBits(Number(theirs));
  return ours === theirs || (Number.isFinite(Number(theirs)) && steps >= -2n && steps <= 2n);
}

export function differences({ expected }: Property, printed: string[]) {
  const agrees = (line: string, ours = "") =>
    line === ours ||
    (line.startsWith("about ") && line.split(" ").every((word, index) => isClose(ours.split(" ")[index], word)));
  const wrong = expected.flatMap((line, index) =>
    agrees(line, printed[index]) ? [] : `Node: ${line}\nours: ${printed[index]}`,
  );
  return [...wrong, ...printed.slice(expected.length)].slice(0, 12);
}
