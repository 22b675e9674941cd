import { benchmark } from "./harness";

benchmark((turns) => {
  let total = 0;
  for (let turn = 0; turn < turns; turn++) {
    const scores: number[] = [];
    for (let i = 0; i < 32; i++) scores.push(i * turn);
    for (const score of scores) total += score;
    while (scores.length > 16) scores.pop();
    total += scores.length;
  }
  return total;
});
