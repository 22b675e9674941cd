import { benchmark } from "./harness";

const names = ["Ana", "Bartholomew", "Cy", "Dominique"];

benchmark((turns) => {
  let bytes = 0;
  for (let turn = 0; turn < turns; turn++) {
    const message = `${names[turn & 3]} dealt ${turn & 1023} damage to ${names[(turn + 1) & 3]} in round ${turn & 7}`;
    bytes += message.length;
  }
  return bytes;
});
