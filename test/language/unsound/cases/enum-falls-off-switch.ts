// A plain number is assignable to a numeric enum, so a switch that TypeScript thinks complete can end with no value.
enum Team {
  Survivors = 2,
  Infected = 3,
}
const survivors = { joins: 0 };
const infected = { joins: 0 };
function statsOf(team: Team): { joins: number } {
  switch (team) {
    case Team.Survivors:
      return survivors;
    case Team.Infected:
      return infected;
  }
}
function onJoin(team: number): void {
  statsOf(team).joins++;
}

setTimeout(() => {
  try {
    onJoin(1);
  } catch {
    // What matters is the heap afterwards.
  }
}, 100);
setTimeout(() => {
  const muted: number[] = [];
  const casters: number[] = [];
  muted.push(4);
  casters.push(9);
  console.log(`muted ${muted.join()}, casters ${casters.join()}`);
}, 300);

export {};
