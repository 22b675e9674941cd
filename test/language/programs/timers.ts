setTimeout(() => console.log("third"), 250);
setTimeout(() => {
  console.log("first");
  queueMicrotask(() => console.log("its microtask"));
}, 10);
setTimeout(() => console.log("second"), 10);
clearTimeout(setTimeout(() => console.log("never"), 20));

let ticks = 0;
const interval = setInterval(() => {
  console.log("tick", ++ticks);
  if (ticks === 3) clearInterval(interval);
}, 100);

const answer = await new Promise<number>((resolve) => setTimeout(() => resolve(42), 450));
console.log(answer);

export {};
