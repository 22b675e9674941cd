import { benchmark } from "./harness";

const ids = Array.from({ length: 64 }, (_, index) => `STEAM_1:0:${1000000 + index * 7919}`);

benchmark((turns) => {
  let total = 0;
  for (let turn = 0; turn < turns; turn++) {
    const kills = new Map<string, number>();
    for (let i = 0; i < 256; i++) {
      const id = ids[(i * 5) & 63];
      kills.set(id, (kills.get(id) ?? 0) + 1);
    }
    for (let i = 0; i < 16; i++) kills.delete(ids[i]);
    total += kills.size + (kills.get(ids[63]) ?? 0);
  }
  return total;
});
