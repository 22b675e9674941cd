// TypeScript's types for code that cannot be reached are odd, and it must still compile.
function main(): void {
  const value = ((): number | string => {
    throw new Error("never returns");
  })() as number | string;
  if (typeof value !== "string") return;
  let turns = 0;
  for (const _ of [1]) if (++turns > 4) break;
  try {
    ([0, ""] as [number, string])[1] += value.slice(0, 2);
  } finally {
    console.log("not reached");
  }
}

try {
  main();
} catch (error) {
  console.log((error as Error).message);
}

function comparesTooLate(value: number | string | boolean): string {
  return "early";
  if (typeof value === "string") console.log(value < "m");
}
console.log(comparesTooLate("a"));
