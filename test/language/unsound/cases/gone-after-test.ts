// The vote ends while `count` waits. Its write then lands in the heap's first cells, and later arrays share storage.
interface Vote {
  yes: number;
  no: number;
}
let vote: Vote | undefined = { yes: 0, no: 0 };
const wait = (ms: number) => new Promise<void>((go) => setTimeout(go, ms));

async function count(): Promise<void> {
  if (!vote) return;
  await wait(200);
  vote.yes += 1;
}

count().catch(() => {});
setTimeout(() => {
  vote = undefined;
}, 100);
setTimeout(() => {
  const toKick: number[] = [];
  const admins: number[] = [];
  toKick.push(7);
  admins.push(3);
  console.log(`kick ${toKick.join()}, admins ${admins.join()}`);
}, 400);

export {};
