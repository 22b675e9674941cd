import { benchmark } from "./harness";

const damage = new Array<number>(66).fill(0);
const isReady = new Array<boolean>(66).fill(false);

benchmark((turns) => {
  let total = 0;
  for (let turn = 0; turn < turns; turn++) {
    for (let client = 1; client <= 32; client++) {
      damage[client] += client;
      isReady[client] = !isReady[client];
      if (isReady[client]) total += damage[client];
    }
  }
  return total;
});
