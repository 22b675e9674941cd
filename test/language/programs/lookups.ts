type Side = "home" | "away";
const sides: Side[] = ["home", "away"];

const names: Partial<Record<Side, string[]>> = {};
const weights: Record<Side, float> = { home: 1, away: 0.5 };
const mixed = { home: 1, away: "none" };
for (const side of sides) {
  (names[side] ??= []).push(side);
  weights[side] *= 3;
  console.log(names[side].join(), weights[side], mixed[side]);
}
console.log(weights["neither" as Side] ?? "unknown side");

enum Team {
  Survivors = 2,
  Infected,
}
const greetings: Record<Team, (name: string) => string> = {
  [Team.Survivors]: (name) => `Run, ${name}`,
  [Team.Infected]: (name) => `Bite, ${name}`,
};
for (const team of [Team.Infected, Team.Survivors]) console.log(greetings[team]("Ana"));

const chooser = {
  get side(): "home" {
    console.log("chosen");
    return "home";
  },
};
weights[chooser.side]++;
console.log(weights[chooser.side]);

const rows = [[1, 2]];
const slots = new Array<number>(2).fill(1);
for (const index of [-1, 0, 2]) {
  console.log(rows[index]?.[1], rows[0][index] ?? rows[0][index + 1] ?? 9, slots[index] ?? 7);
  console.log("ab"[index] === undefined);
}

const groups = new Map([["odd", new Set([1, 3])]]);
console.log(groups.keys().next().value, new Set<number>().values().next().value);
for (const key of ["odd", "even"]) console.log([...(groups.get(key) ?? [])].join());

const short: [number, string?, number?] = [1];
const [head, ...tail] = short;
const longer = [0.5, ...short] as const;
console.log(head, tail.length, longer.length, longer[1], [...short, 5].length);
