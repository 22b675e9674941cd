let log = "";
function run(): number {
  let n = 0;
  for (let i = 0; i < 5; i++) {
    try {
      if (i === 0) continue;
      if (i === 2) break;
      n += 7;
    } finally {
      log += i;
    }
  }
  try {
    return n;
  } finally {
    n = -1;
    log += "F";
  }
}
const result = run();
console.log(`${result} ${log}`);
