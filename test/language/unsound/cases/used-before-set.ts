// `addCommand` runs before `commands` is made.
function addCommand(name: string): void {
  commands.push(name);
}
try {
  addCommand("ready");
} catch {
  // What matters is the heap afterwards.
}
const commands: string[] = [];

const red: number[] = [];
const blue: number[] = [];
red.push(1);
blue.push(2);
console.log(`${red.join()} ${blue.join()} ${commands.length}`);

export {};
