// An integer expression stays one beside a float, and written type arguments are kept.
const half: float = 0.5;
const whole = (value: number): number => value | 0;
const counts = [3, 4, 5];

console.log(half === counts.reduce((total, each) => whole(total) + each, 0));
console.log(half * counts.reduce((total, each) => whole(total) + each, 0));
console.log(half < 3000000000, half > -3000000000);
const total: float = counts.reduce<number>((sum, each) => whole(sum) + each, 0);
console.log(total);

const steps = Array.of<(value: number) => number>();
console.log(steps.at(0)?.(1));
steps.push((value) => value + 1);
console.log(steps.at(0)?.(1), Array.of<float>(1, 2).join(), Array.of<string | number>("a").push(2));

// TypeScript sees no floats in any of these.
const pickRow = (isWhole: boolean) => (isWhole ? [1] : [0.5]);
const spots = [{ place: [1, 2] }, { place: [0.5, 1] }];
const corners = [
  [0, 0],
  [1.5, 2],
];
const scales = [(n: number) => n, (n: number) => n / 2];
console.log(pickRow(true)[0], pickRow(false)[0], spots[1].place[0], scales.map((scale) => scale(3)).join());
for (const [across, down] of corners) console.log(across, down);
console.log(scales.filter((scale) => scale(1) < 1)[0](3));
