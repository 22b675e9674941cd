import { benchmark } from "./harness";

benchmark((turns) => {
  let sum = 0;
  for (let turn = 0; turn < turns; turn++) {
    for (let i = 1; i <= 100; i++) {
      if (i % 3 === 0) sum += i * turn;
      else sum ^= i << 2;
    }
  }
  return sum;
});
