interface GameEvent {
  name: string;
}
interface Hurt extends GameEvent {
  damage: number;
}
interface Listener {
  handle(event: GameEvent): void;
}

const meter: Listener = {
  handle(event: Hurt) {
    console.log(`${event.name} ${event.damage}`);
  },
};
const hurt: Hurt = { name: "hurt", damage: 3 };
meter.handle(hurt);
meter.handle({ name: "spawn" });

export {};
