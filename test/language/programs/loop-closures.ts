const jobs: (() => number)[] = [];
for (let seat = 1; seat <= 3; seat++) {
  jobs.push(() => {
    seat += 10;
    return seat;
  });
}
console.log(`${jobs[0]()} ${jobs[0]()} ${jobs[1]()} ${jobs[2]()}`);
