import { after, currentMap, every, mapTimer, nextFrame, serverCommand, Timer } from "typepawn/std";

const round = mapTimer();
serverCommand("start_timers", {}, () => {
  round.after(1, () => console.log("replaced"));
  round.after(5, () => console.log("same map"));
  after(6, () => console.log(`on ${currentMap()}`));
  let ticks = 0;
  const ticker = every(1, () => {
    console.log(`tick ${++ticks}`);
    if (ticks === 2) ticker.stop();
  });
  nextFrame(() => console.log("frame"));
});

const relay = new Timer();
serverCommand("start_relay", {}, () => {
  const names: string[] = [];
  const bystander = every(2.5, () => console.log("bystander"));
  relay.every(1, () => {
    console.log("first");
    relay.countdown(
      2,
      (remaining) => console.log(remaining === 2 ? names[0] : `step ${remaining}`),
      () => {
        console.log(`done ${relay.running}`);
        bystander.stop();
      },
    );
  });
});
