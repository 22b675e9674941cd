// What the writer's use of registers and of a frame's cells could get wrong, above all when every allocation collects.

let made = 0;
const fresh = (label: string): string => `${label}${made++}`;

// More references than a frame's first cell has bits for.
// prettier-ignore
function twelve(
  a: string, b: string, c: string, d: string, e: string, f: string,
  g: string, h: string, i: string, j: string, k: string, l: string,
): string {
  const first = fresh("first");
  if (made < 0) return twelve(l, k, j, i, h, g, f, e, d, c, b, a);
  return [first, fresh("second"), a, b, c, d, e, f, g, h, i, j, k, l].join();
}
const next = (): string => fresh("p");
console.log(twelve(next(), next(), next(), next(), next(), next(), next(), next(), next(), next(), next(), next()));

function pair(left: string, right: string): string {
  return made < 0 ? pair(right, left) : `${left}+${right}`;
}

/** The second argument is on the stack, and in no variable that is read again, while the first is made. */
function pushedEarly(): string {
  const early = fresh("early");
  return pair(fresh("late"), early);
}
console.log(pushedEarly());

/** The loop reaches the fields through their addresses, and never reads the object's variable. */
function throughAddresses(): string {
  const tally = made < 0 ? undefined : tallies().pop();
  if (!tally) return "none";
  for (;;) {
    const passing = fresh("passing");
    const other = fresh("other");
    tally.count += passing.length + other.length;
    tally.last = `${tally.last.length}${passing}`;
    if (tally.count > 60) return `${fresh("end")} ${tally.last} ${tally.count}`;
  }
}
const tallies = (): { count: number; last: string }[] => [{ count: 0, last: "" }];
console.log(throughAddresses());

/** Integers that look like references share the frame, and must not be taken for any. */
function lookalikes(start: number): number {
  let sum = 0;
  for (let guess = start; guess < start + 40; guess++) {
    const held = fresh("held");
    sum += fresh("gone").length + held.length + (guess % 7);
  }
  return sum;
}
console.log(lookalikes(16_500), lookalikes(0x7a000400));

class Link {
  next: Link = this;
  a = 1;
  b = 2;
  c = 3;
}

/** Stores that lie side by side, but must not become one copy. */
function overlapping(link: Link, same: Link): string {
  link.a = same.c;
  link.b = same.a;
  link.c = same.b + 1;
  const other = new Link();
  link.next.next = other;
  link.next.a = 7;
  link.next.b = 8;
  link.c = 5;
  link.b = 4;
  link.c = 6;
  return [link.a, link.b, link.c, other.a, other.b, other.c].join();
}
const link = new Link();
console.log(overlapping(link, link));

/** A field that is read again after a store or a call has changed it. */
function reread(one: Link, same: Link): number {
  if (one.a === 0) return -1;
  same.a = 0;
  if (one.a !== 0) return -2;
  same.a++;
  return one.a > 0 ? one.a : -3;
}
console.log(reread(link, link));

/** An element is read before the ones after it can change its variable. */
let step = 1;
console.log([step, ++step, step, (step *= 5), step].join(), [fresh("a"), fresh("b"), fresh("c")].join());

/** Tests whose outcome is known on some of the ways to them, in and out of loops. */
function flags(limit: number): string {
  let text = "";
  let isOn = false;
  for (let turn = 0; turn < limit; turn++) {
    if (isOn) text += "+";
    isOn = turn % 3 === 0 ? true : turn % 3 === 1 ? false : isOn;
    if (isOn) continue;
    switch (turn & 3) {
      case 0:
        continue;
      case 1:
        isOn = true;
        break;
    }
    text += isOn ? "y" : "n";
  }
  return text;
}
console.log(flags(12));

function countDown(left: number): number {
  do left -= 3;
  while (left > 0);
  return left;
}
console.log(countDown(made), countDown(made + 1));
