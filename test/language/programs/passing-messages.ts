// Templates that nothing keeps share one string. Each case here has another written while the first is still needed.

let count = 0;
const next = (): number => ++count;

function noise(): number {
  return `noise ${next()} noise noise`.length;
}

function same(text: string): string {
  return text;
}

function afterNoise(text: string): void {
  noise();
  console.log(text);
}

function deep(text: string, depth: number): void {
  if (depth > 0) deep(`${depth} ${text}`, depth - 1);
  console.log(text);
}

function overlapping(): void {
  const first = `first ${next()}`;
  const second = `second ${next()}`;
  console.log(first);
  console.log(second);
  const third = `third ${next()}`;
  noise();
  console.log(third);
  const inner = `inner ${next()}`;
  console.log(`<${inner}|${inner}>`);
  afterNoise(`passed ${next()}`);
  const whole = same(`whole ${next()}`).slice(0).trim();
  noise();
  console.log(whole);
  deep(`deep ${next()}`, 2);
  console.log(`a${count}` === `b${count}`, `a${count}` < `b${count}`);
  let previous = "none";
  for (let turn = 0; turn < 3; turn++) {
    const current = `turn ${turn}`;
    console.log(previous);
    previous = current;
  }
}
overlapping();

const kept: string[] = [];
let global = "";
function keeping(): () => string {
  kept.push(same(`pushed ${next()}`), ...`split ${next()}`.split(","));
  global = count > 0 ? `global ${next()}` : "";
  const captured = `captured ${next()}`;
  try {
    throw `thrown ${next()}`;
  } catch (error) {
    noise();
    console.log(error);
  }
  return () => captured;
}
const closure = keeping();
noise();
console.log(kept, global, closure());

function handled(): void {
  let step = "";
  try {
    step = `step ${next()}`;
    if (count > 0) throw new Error("stop");
  } catch {
    console.log(step);
  } finally {
    noise();
    console.log(step);
  }
}
handled();

// The shared string's hash is that of its last text.
const scores = new Map<string, number>([
  ["a1", 1],
  ["a2", 2],
]);
const marks = new Set<string>(["a2", "a3"]);
for (let index = 0; index < 4; index++) console.log(scores.get(`a${index}`), marks.has(`a${index}`));
for (let index = 4; index < 6; index++) marks.add(`a${index}`);
console.log(marks.has("a4"), marks.has("a5"), marks.size);

// Around the length at which it is cut, and with what a format would misread.
for (let length = 1012; length < 1028; length++) {
  const filler = "x".repeat(length);
  const text = `${filler}%s${length}`;
  console.log(text.length, text.endsWith("%s1020"), text.charCodeAt(text.length - 1));
}
function describe(value: unknown): string {
  return typeof value === "string" ? "text" : "other";
}
console.log(describe(`any ${next()}`), `${""}${same("")}`.length);

function* steps(text: string): Generator<number> {
  const own = `own ${next()}`;
  yield noise();
  console.log(text);
  console.log(own);
}
const running = steps(`given ${next()}`);
const around = `around ${next()}`;
running.next();
console.log(around);
running.next();

async function later(text: string): Promise<void> {
  const own = `own ${next()}`;
  await null;
  console.log(own);
  console.log(text);
}
void later(`awaited ${next()}`);
noise();
