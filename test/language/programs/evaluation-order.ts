let trace = "";
const cells = [0, 0];
function list(): number[] {
  trace += "L";
  return cells;
}
function step(tag: string, n: number): number {
  trace += tag;
  return n;
}
const got = (list()[step("I", 1)] = step("V", 9));
console.log(`${trace} ${got} ${cells[1]}`);
function pair(a: number, b: number): number {
  return a * 10 + b;
}
trace = "";
const both = pair(step("A", 1), step("B", 2));
console.log(`${trace} ${both}`);
