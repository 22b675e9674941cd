const sleep = (milliseconds: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, milliseconds));

async function step(name: string, turns: number): Promise<string> {
  let trail = name;
  for (let turn = 0; turn < turns; turn++) {
    console.log(name, turn);
    trail += await Promise.resolve(turn);
  }
  return trail;
}

async function fail(message: string): Promise<number> {
  await null;
  throw new Error(message);
}

async function forward(): Promise<string> {
  return step("forwarded", 1);
}

async function choose(n: number): Promise<float> {
  switch (n) {
    case 0:
      return (await fail("zero").catch(() => 3)) / 2;
    case 1:
      if ((await step("c", 1)).length > 1) await sleep(1);
      else console.log("not reached");
      break;
    default:
      try {
        await fail("many");
      } finally {
        await sleep(1);
        console.log("cleaned");
      }
  }
  return n;
}

async function main(): Promise<void> {
  const [a, b, c] = await Promise.all([step("a", 2), step("b", 3), forward()]);
  console.log(a, b, c);
  for (const n of [0, 1, 2]) {
    try {
      console.log(n, await choose(n));
    } catch (error) {
      console.log(n, (error as Error).message);
    }
  }
  console.log(await Promise.race([sleep(300).then(() => "slow"), sleep(100).then(() => "quick")]));
  for (const result of await Promise.allSettled([fail("no"), Promise.resolve(1)])) {
    console.log(result.status, result.status === "fulfilled" ? result.value : "");
  }
}

main()
  .then(() => console.log("done"))
  .finally(() => console.log("finally"));
queueMicrotask(() => console.log("microtask"));
Promise.resolve(1)
  .then((n) => n + 1)
  .then((n) => Promise.reject(new Error(`at ${n}`)))
  .then(unreached, (error: unknown) => console.log(String(error)));
console.log("end of the top level");

function unreached(): void {
  console.log("not reached");
}
