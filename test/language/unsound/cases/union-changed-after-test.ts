type Phase = { kind: "counting"; left: number } | { kind: "paused"; by: string };
let phase: Phase = { kind: "counting", left: 3 };
const wait = (ms: number) => new Promise<void>((go) => setTimeout(go, ms));

async function extend(): Promise<void> {
  if (phase.kind !== "counting") return;
  await wait(200);
  phase.left = 5000;
}
function show(): void {
  if (phase.kind === "paused") console.log(`paused by ${phase.by}`);
}

void extend();
setTimeout(() => {
  phase = { kind: "paused", by: "Mira" };
}, 100);
setTimeout(show, 400);

export {};
