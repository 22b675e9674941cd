import { benchmark } from "./harness";

benchmark((turns) => {
  let bounces = 0;
  for (let turn = 0; turn < turns; turn++) {
    let height = 100.0;
    let speed = 0.0;
    for (let i = 0; i < 100; i++) {
      speed -= 2.5;
      height += speed * 0.125;
      if (height < 0) {
        height = -height;
        speed *= -0.75;
        bounces++;
      }
    }
  }
  return bounces;
});
