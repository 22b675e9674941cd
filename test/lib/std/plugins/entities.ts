import { DMG_BURN } from "typepawn/sourcemod";
import {
  bodyOf,
  createEntity,
  type Entity,
  entityAt,
  findEntities,
  hurt,
  onDamage,
  onEntitySpawn,
  onTouch,
  onUse,
  playerCommand,
  serverCommand,
  showOnlyTo,
  type Subscription,
  traceAim,
  traceHull,
  traceRay,
  vec,
} from "typepawn/std";

let crate: Entity | undefined;
let touches: Subscription | undefined;

onEntitySpawn("prop_*", (entity) => console.log(`spawned ${entity.text("m_iName")}`));

serverCommand("make", {}, () => {
  const made = createEntity("prop_physics", { targetname: "crate", health: "50", origin: `${vec(200, 0, 0)}` });
  crate = made;
  touches = onTouch(made, (other) => (other.player?.name === "Ana" ? "block" : "allow"));
  onUse(made, () => {
    throw new Error("A handler fails");
  });
  onUse(made, () => "block");
  showOnlyTo(made, (viewer) => viewer.name === "Ana");
  onDamage(made, (damage) => {
    if (damage.type & DMG_BURN) damage.block();
    else damage.amount *= 2;
    hurt(damage.attacker!, 1, { attacker: made });
  });
});

serverCommand("untouch", {}, () => touches?.stop());
serverCommand("remove", {}, () => crate?.remove());

serverCommand("describe", {}, () => {
  const kept = crate!;
  console.log(
    `exists ${kept.exists}, found ${findEntities("prop_p*").includes(kept)}, takes input ${kept.input("Enable")}`,
  );
  try {
    console.log(`${kept.health} at ${kept.origin}, same ${entityAt(kept.index) === kept}`);
    kept.int("m_nothing");
  } catch (error) {
    if (error instanceof Error) console.log(error.message);
  }
});

playerCommand("sm_aim", {}, (player) => {
  const seen = traceAim(player);
  player.tell(`${seen?.entity?.classname} ${seen?.position.x.toFixed(0)} ${seen?.normal}`);
  const isSeenFromAbove = (entity: Entity): boolean =>
    traceRay(entity.origin.plus(vec(0, 0, 500)), entity.origin)?.entity !== entity;
  player.tell(`${traceAim(player, { stopsAt: isSeenFromAbove })?.entity?.classname}`);
  const from = bodyOf(player)!.origin;
  const swept = traceHull(from, from.plus(vec(1000, 0, 0)), vec(-16, -16, 0), vec(16, 16, 72), {
    stopsAt: () => false,
  });
  player.tell(`${swept?.position}`);
});

serverCommand("vectors", {}, () => {
  const [a, b] = [vec(3, 4, 0), vec(0, 0, 2)];
  console.log(
    `${a.length} ${a.dot(b)} ${a.cross(b)} / ${b.normalized()} / ${vec(0, 0, 0).normalized()} / ${a.distanceTo(a.times(2))}`,
  );
  console.log(`${vec(0, 5, 0).toAngles()} / ${vec(0, 90, 0).toDirection().y}`);
});

let lastBody: Entity | undefined;

playerCommand("sm_body", {}, (player) => {
  const body = bodyOf(player)!;
  body.health = 150;
  onDamage(player, (damage) => (damage.amount *= 10));
  player.tell(`${body.classname} ${body.health}, the last exists ${lastBody?.exists}, own ${body.player === player}`);
  lastBody = body;
});
