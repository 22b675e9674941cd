function gcd(a: number, b: number): number {
  return b === 0 ? a : gcd(b, a % b);
}
console.log(gcd(84, 36), 7 - 10, 6 * -7, 17 % 5, -17 % 5, 2 ** 10);
console.log(5 & 3, 5 | 3, 5 ^ 3, ~5, 1 << 4, -16 >> 2, 256 >>> 4, 1 << 33);

for (const [a, b] of [
  [7, 2],
  [-7, 2],
  [7, -2],
  [2147483647, 3],
  [9, 3],
]) {
  console.log(Math.trunc(a / b), Math.floor(a / b), Math.ceil(a / b), Math.round(a / b));
}

let speed: float = 1.5;
speed *= 3;
speed -= 0.25;
console.log(speed, -speed, speed > 4, speed === 4.25, 7 / 2, 1 / 4 + 1, 5.5 % 2);
console.log(Math.floor(speed), Math.ceil(speed), Math.round(-2.5), Math.trunc(-speed), Math.abs(-speed), Math.sign(-3));
console.log(Math.min(3, 1, 2), Math.max(3, 1.5), Math.max(...[4, 9, 2]), Math.sqrt(16), Math.pow(2, 5));
console.log(speed.toFixed(1), (12).toFixed(2), (255).toString(16), (5).toString(2), `${0.5}|${100}`, String(-12));

console.log(parseInt("42px"), parseInt("-7"), parseInt("ff", 16), parseInt("x"), parseFloat("2.5e1m"));
console.log(Number("12"), Number(" 1.5 "), Number(""), Number("1x"), Number.isNaN(Number("?")), Number.isInteger(2.0));
console.log(1 / 0, -1 / 0, NaN, Number.isFinite(1 / 0), isNaN(0 / 0));

let counter = 0;
console.log(counter++ + ++counter, counter--, --counter, (counter += 5), (counter <<= 2));

const mixed: (number | string | undefined)[] = [1, 2147483647, -2147483648, "two", undefined];
for (const value of mixed) console.log(typeof value, value, typeof value === "number" ? value - 0 : (value ?? "none"));

enum Team {
  Spectators = 1,
  Survivors,
  Infected,
}
enum Mode {
  Easy = "easy",
  Hard = "hard",
}
const teams = [Team.Survivors, Team.Infected];
console.log(Team.Infected, Team[teams[0]], Mode.Hard, teams.includes(Team.Spectators));
