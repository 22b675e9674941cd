function allowed(admin: boolean, alive: boolean, voted: boolean): boolean {
  return (admin && alive) || (!admin && voted);
}
let row = "";
for (let m = 0; m < 8; m++) row += allowed((m & 4) !== 0, (m & 2) !== 0, (m & 1) !== 0) ? "1" : "0";
console.log(row);
