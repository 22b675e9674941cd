// What is taken for unchanging: constant tables, top-level constants, and the addresses of fields in a loop.

const names = ["zero", "one", "two"];
const weights = [0.5, 1.5];
const mixed = [1, "two", undefined, true];
const written = [1, 2, 3];
const grown = [1, 2];
const aliased = [4, 5];
const heap = new Array<number>(4).fill(9);

let total = 0;
for (const name of names) total += name.length;
for (let index = 0; index < 5; index++) console.log(names[index] ?? "none", weights[index & 1], mixed[index & 3]);
console.log(total, names[names.length - 1], names[1]);
written[1] = 7;
grown.push(3);
const alias = total > 0 ? aliased : written;
alias[0] = 0;
console.log(written[1], grown.length, aliased[0]);
for (let index = 0; index < 2; index++) console.log(index !== 0 ? heap[index] : 0, heap[index & 3] ?? 0);

function early(): string {
  try {
    return late[total & 1];
  } catch (error) {
    return (error as Error).name;
  }
}
console.log(early());
const late = ["even", "odd"];
console.log(early());

interface Link {
  value: number;
  next?: Link;
}

function loops(first: Link, second: Link, list: number[], other: number[]): void {
  for (let turn = 0; turn < 3; turn++) {
    first.value += second.value;
    second.value += first.value;
  }
  let sum = 0;
  for (let link: Link | undefined = first; link; link = link.next) sum += link.value + link.value + link.value;
  for (const item of list) {
    if (other.length < 40) other.push(item + 1);
    sum += item;
  }
  while (list.length > 30) other.pop();
  console.log(first.value, sum, list.length, list[29]);
}
const link: Link = { value: 1, next: { value: 2 } };
const list = [1];
loops(link, link, list, list);

// Only its fields' addresses are used in the loop, which makes garbage.
function lastUse(source: Link): string {
  let text = "";
  for (let turn = 0; turn < 3; turn++) text = `${text}${source.value++}${source.value}${"-".repeat(turn)}`;
  return text;
}
console.log(lastUse({ value: total }));
