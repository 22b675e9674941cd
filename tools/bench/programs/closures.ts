import { benchmark } from "./harness";

const waiting: (() => number)[] = [];

function defer(userId: number, amount: number, reason: string): void {
  waiting.push(() => userId + amount + reason.length);
}

benchmark((turns) => {
  let total = 0;
  for (let turn = 0; turn < turns; turn++) {
    for (let i = 0; i < 8; i++) defer(i, turn, "friendly fire");
    for (const run of waiting) total += run();
    waiting.length = 0;
  }
  return total;
});
