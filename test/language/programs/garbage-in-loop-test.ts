function label(n: number): string {
  return "round-" + n;
}
let n = 0;
do {
  n++;
} while (label(n) !== "round-50000");
console.log(n);
