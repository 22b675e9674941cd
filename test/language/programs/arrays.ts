const numbers = [5, 3, 8, 1];
numbers.push(9, 2);
console.log(numbers.join(), numbers.length, numbers.pop(), numbers.shift(), numbers.unshift(7), numbers.at(-1));
console.log(numbers.map((n, index) => n * index).join(), numbers.filter((n) => n % 2 === 1).join());
console.log(
  numbers.reduce((sum, n) => sum + n, 0),
  numbers.reduce((a, b) => a * b),
  numbers.reduce((sum, n) => sum + n / 2, 0),
);
console.log(
  numbers.find((n) => n > 7),
  numbers.find((n) => n > 70),
  numbers.findIndex((n) => n === 1),
  numbers.findLast((n) => n < 5),
);
console.log(
  numbers.some((n) => n > 8),
  numbers.every((n) => n > 1),
  numbers.indexOf(8),
  numbers.includes(4),
);
console.log(
  [...numbers].sort((a, b) => a - b).join(),
  [10, 9, 1].sort().join(),
  numbers.toReversed().join(),
  numbers.slice(1, -1).join(),
);
console.log(numbers.splice(1, 2, 40, 41, 42).join(), numbers.join(), numbers.concat([1], 2).join());
numbers.length = 2;
numbers[2] = 6;
numbers[0] += 10;
console.log(
  `${numbers}`,
  new Array<number>(3).fill(4).join(),
  Array.from({ length: 4 }, (_, index) => index * index).join(),
);

const grid = [[1, 2], [3, 4], []];
console.log(grid.flat().join(), grid.flatMap((row) => [row.length, ...row]).join(), Array.isArray(grid[0]));

const people = [
  { name: "Cy", age: 30 },
  { name: "Ana", age: 25 },
  { name: "Bo", age: 30 },
];
console.log(
  people
    .toSorted((a, b) => b.age - a.age)
    .map(({ name }) => name)
    .join(),
);
for (const [index, { name }] of people.entries()) console.log(index, name);
people.forEach((person, index) => (person.age += index));
console.log(people.map(({ age }) => age).join(" "));

const halves: float[] = [0.5, 1];
halves.push(3);
console.log(halves.map((half) => half * 3).join(), [true, false].map((flag) => !flag).join());

const maybe = ["a", undefined, "b"];
console.log(
  maybe
    .filter((word) => word !== undefined)
    .map((word) => word.toUpperCase())
    .join(""),
  maybe.join("-"),
);

const pair: [string, number] = ["score", 3];
let [label, value] = pair;
[label, value] = [label + "!", value + pair[1]];
const [first, , third = 30, ...others] = [1, 2, 3, 4, 5];
console.log(label, value, first, third, others.join());

function total(start: number, ...rest: number[]): number {
  return rest.reduce((sum, n) => sum + n, start);
}
console.log(total(1), total(1, 2, 3), total(1, ...others, 100));

// Arrays that are only indexed are stored flat, and must still grow.
const slots = 3;
const kills = new Array<number>(slots).fill(7);
const speeds = new Array<float>(slots + 1).fill(0.5);
for (let slot = 0; slot < 6; slot++) kills[slot] = slot < slots ? kills[slot] + slot : kills[slot - 1] * 2;
for (let slot = 1; slot <= slots; slot++) speeds[slot] += speeds[slot - 1];
console.log(kills[0], kills[2], kills[5]++, kills[5], speeds[slots]);
for (let n = 2147483645; n <= 2147483646; n++) console.log(n >= 2147483646, n < 0, (n & 7) > 6);

// An array grows where it lies while it is the newest object, and moves once it is not.
const [alone, interrupted]: [string[], string[]] = [[], []];
for (let n = 0; n < 700; n++) alone.push(n % 2 === 0 ? "even" : "odd");
for (let n = 0; n < 700; n++) interrupted.push(n % 50 === 0 ? `new ${n}` : alone[n]);
console.log(alone.join("").length, interrupted.join("").length, interrupted[650], interrupted[699]);
