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
