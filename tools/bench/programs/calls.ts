import { benchmark } from "./harness";

function clamp(value: number, least: number, most: number): number {
  return value < least ? least : value > most ? most : value;
}

function fibonacci(n: number): number {
  return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2);
}

benchmark((turns) => {
  let sum = 0;
  for (let turn = 0; turn < turns; turn++) sum += fibonacci(clamp(turn & 15, 4, 10));
  return sum;
});
