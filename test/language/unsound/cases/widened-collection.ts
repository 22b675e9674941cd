// A Captain[] is passed as a Seat[], and gains a plain Seat. Writing a captain's field then runs past that object.
class Seat {
  constructor(public id: number) {}
}
class Captain extends Seat {
  picks = 0;
  passes = 0;
  budget = 0;
}
function addEmptySeat(seats: Seat[]): void {
  seats.push(new Seat(0));
}

const captains: Captain[] = [];
captains.push(new Captain(1));
const wallets = new Map<string, { coins: number }>();
addEmptySeat(captains);
wallets.set("Mira", { coins: 250 });
setTimeout(() => {
  for (const captain of captains) captain.budget = 9;
}, 100);
setTimeout(() => console.log(`Mira has ${wallets.get("Mira")?.coins}`), 300);

export {};
