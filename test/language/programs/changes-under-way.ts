// What is being read, called or looped over changes in the middle.
let mixed: number | string | undefined = 1;
const retype = (): void => void (mixed = "text");
retype();
console.log(`${mixed}`, typeof mixed);

const list = [1, 2, 3, 4];
console.log(list.map((value, index) => (index === 0 ? (list[2] = 9) : value)).join());
list.forEach((value) => console.log(value, list.pop()));

const scores = new Map([
  ["a", 1],
  ["b", 2],
]);
scores.forEach((score, name) => {
  if (score < 4 && scores.delete(name)) scores.set(name, score + 2);
  console.log(name, score);
});

const words = ["b", "a"];
for (const [index, word] of words.entries()) if (index < 2) words.push(word + index);
console.log(words.join());

const cells = [5, 6, 7];
let at = 0;
cells[at++] = cells[at++] + at;
cells[at] += at = 0;
console.log(cells.join(), at);

const first = { count: 1 };
let current = first;
current.count += (current = { count: 10 }).count;
console.log(first.count, current.count);

let step = (value: number): number => value + 1;
console.log(step((step = (value) => value * 100)(2)));

function withDefaults(start: number, read = () => start, before = start++): string {
  start += 10;
  return `${start} ${read()} ${before}`;
}
console.log(withDefaults(1));
