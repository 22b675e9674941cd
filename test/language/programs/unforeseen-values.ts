enum Team {
  Survivors = 2,
  Infected,
}
enum Team {
  Spectators = 1,
}
function unreachable(value: never): never {
  throw new Error(`unexpected ${value}`);
}
function letterOf(team: Team): string {
  switch (team) {
    case Team.Survivors:
      return "S";
    case Team.Infected:
      return "I";
    case Team.Spectators:
      return "-";
    default: {
      const left: never = team;
      return unreachable(left);
    }
  }
}
for (const team of [1, 2, 7]) {
  const name = Team[team];
  console.log(name, Team[team] ?? "none");
  try {
    console.log(letterOf(team));
  } catch (error) {
    console.log(`${error}`);
  }
}

const notANumber = parseInt("x");
console.log([1].includes(notANumber), [1].indexOf(parseInt("1")), new Map([[1, 2]]).get(notANumber));
for (const key of new Set([-0.0])) console.log(key);

function cut(count?: number): string {
  return [1, 2, 3].splice(1, count).join();
}
function sorted(compare?: (a: number, b: number) => number): string {
  return [10, 9].sort(compare).join();
}
console.log(
  cut(),
  cut(1),
  sorted(),
  sorted((a, b) => a - b),
  [1, 2].lastIndexOf(2, undefined),
);
console.log(
  [1, [2, 3]].flat().join(),
  [1, 2].flatMap((n) => (n > 1 ? n : [])).join(),
  [1, 2].reduceRight((a, b) => a * 10 + b),
);

const grid = [
  [0.5, 1],
  [2, 3],
];
console.log(grid[1][0], grid.flat().join());

const list = [1];
console.log(list + `${list.push(2)}`);

function outcome(n: number): ["ok", number] | ["failed", string] {
  return n > 0 ? ["ok", n] : ["failed", "none"];
}
function shown({ value }: { value: number } | { value: string }): string {
  return `${value}`;
}
console.log(outcome(0)[1], outcome(1)[1], shown({ value: 1 }), shown({ value: "one" }));

function passed(after?: () => void): Promise<number> {
  return Promise.resolve(1)
    .then(undefined, () => 2)
    .finally(after);
}
console.log(await passed());

export {};
