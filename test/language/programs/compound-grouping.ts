class Player {
  damage = 6;
  armor = 50;
}
const p = new Player();
let bonus = 4;
p.damage *= bonus + 1;
p.armor -= bonus - 3;
console.log(`${p.damage} ${p.armor}`);
