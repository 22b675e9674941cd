function rem(a: number, b: number): number {
  return a % b;
}
console.log(`${-17 % 6} ${rem(-17, 6)} ${rem(17, -6)}`);
