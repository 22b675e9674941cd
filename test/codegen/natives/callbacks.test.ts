import { expect, test } from "vitest";
import { compiledSource } from "../../support/compile.ts";
import { refusalOf } from "../support.ts";

const imports = `import { Action, SDKHook, SDKHookEx, SDKHookType as Kind, SDKUnhook, viewAs } from "typepawn/sourcemod";
import type { Ref, SDKHookCB } from "typepawn/sourcemod";
`;
const forgetful = `function onDamage(victim: number, attacker: number, inflictor: number, damage: float) {
  return damage > 5 ? Action.Plugin_Handled : Action.Plugin_Continue;
}
`;

test("a hook's kind gives its handler's parameters, and handlers that say less still compile", () => {
  const { sourcePawn } = compiledSource(`${imports}
    SDKHook(1, Kind.SDKHook_OnTakeDamage, (_victim, attacker, _inflictor, damage, _type, _weapon, force) => {
      damage.value *= attacker.value === 0 ? 0.5 : force[2];
      return Action.Plugin_Changed;
    });
    SDKHookEx(1, Kind.SDKHook_UsePost, (_entity, _activator, _caller, type, value) => console.log(type, value));
    SDKHook(1, Kind.SDKHook_ShouldCollide, (_entity, group, _mask, original) => group === 3 || original);

    const seen = new Set<number>();
    SDKHook(1, Kind.SDKHook_Touch, (entity: number) => seen.add(entity));
    SDKHook(1, Kind.SDKHook_Spawn, async (entity: number) => console.log(await Promise.resolve(entity)));
    SDKHook(1, Kind.SDKHook_SpawnPost, () => Action.Plugin_Continue);
    SDKHook(1, Kind.SDKHook_OnTakeDamage, (_a, _b, _c, damage) => console.log(damage.value));
    SDKHook(1, Kind.SDKHook_OnTakeDamagePost, (_a: number, _b: number, _c: number, _unused: number) => {});

    function block(victim: number) { return victim > 1 ? Action.Plugin_Handled : Action.Plugin_Continue; }
    SDKHook(1, Kind.SDKHook_OnTakeDamage, block);
    const kinds: Kind[] = [Kind.SDKHook_OnTakeDamage, Kind.SDKHook_Touch];
    for (const kind of kinds) SDKUnhook(1, kind, block);`);
  const entries = [...sourcePawn.matchAll(/^(?:public )?(\w+) \w*?(block|SDKHook)\w*?entry\w*\((.*)\)/gm)];
  expect(entries.filter(([, , name]) => name === "block").map(([, result]) => result)).toEqual(["Action"]);
  expect(entries.filter(([, result, , params]) => result === "Action" && params.includes("float &"))).toHaveLength(2);
  expect(entries.filter(([, result]) => result === "bool")).toHaveLength(1);
});

test("a kind may be any number, and a Post handler may then return Plugin_Continue", () => {
  const { sourcePawn } = compiledSource(`${imports}
    function touched(entity: number, other: number) { return entity > other ? Action.Plugin_Handled : Action.Plugin_Continue; }
    function hook(kind: number) {
      SDKHook(1, viewAs(kind), touched);
      SDKHookEx(1, kind, touched);
      SDKUnhook(1, 10, touched);
    }
    hook(10);
    function hurt(_victim: number, _attacker: number, _inflictor: number, damage: float): Action {
      if (damage < 1) return Action.Plugin_Continue;
      console.log(damage);
      return Action.Plugin_Continue;
    }
    const kinds: Kind[] = [Kind.SDKHook_OnTakeDamagePost, Kind.SDKHook_OnTakeDamageAlivePost];
    for (const kind of kinds) SDKHook(1, kind, hurt);`);
  const entries = [...sourcePawn.matchAll(/^(?:public )?(\w+) \w*?(touched|hurt)\w*?entry\w*\(/gim)];
  expect(entries.map(([, result, name]) => `${result} ${name}`.toLowerCase()).sort()).toEqual([
    "action touched",
    "void hurt",
  ]);
});

test.each(["SDKHook", "SDKHookEx", "SDKUnhook"])("%s refuses a handler that forgets a Ref", (native) => {
  const { message } = refusalOf(`${imports}${forgetful}${native}(1, Kind.SDKHook_OnTakeDamage, onDamage);`);
  expect(message).toContain("'Ref<number>' is not assignable to type 'number'");
});

test("where the kind is not known, a result that would be dropped is refused with the forms", () => {
  const { message } = refusalOf(`${imports}${forgetful}function hook(kind: Kind) { SDKHook(1, kind, onDamage); }`);
  expect(message).toContain("TP408");
  expect(message).toContain("\n    (entity: number, maxhealth: Ref<number>) => Action\n");
});

test.each([
  ["TP408", "a boolean for an Action", "SDKHook(1, Kind.SDKHook_Touch, () => false);"],
  ["TP408", "an Action that comes too late", "SDKHook(1, Kind.SDKHook_Touch, async () => Action.Plugin_Handled);"],
  ["TP102", "no answer where one is needed", "SDKHook(1, Kind.SDKHook_ShouldCollide, () => {});"],
  ["TP102", "more than the hook passes", "SDKHook(1, Kind.SDKHook_PreThink, (a: number, b: number) => {});"],
  [
    "TP408",
    "a fit for only one of two kinds",
    "for (const kind of [Kind.SDKHook_Touch, Kind.SDKHook_OnTakeDamage] as const) SDKHook(1, kind, (a: number, b: number) => {});",
  ],
  ["TP408", "a typeset of one's own", `${forgetful}declare function Hook(callback: SDKHookCB): void; Hook(onDamage);`],
  [
    "TP301",
    "a float taken as a number",
    "SDKHook(1, Kind.SDKHook_OnTakeDamagePost, (a, b, c, damage: number) => console.log(damage));",
  ],
  [
    "TP301",
    "a forward's Ref<float> taken as a Ref<number>",
    "/** @forward */ declare function On(handler: (f: Ref<float>) => void): void; On((f: Ref<number>) => f.value++);",
  ],
])("%s refuses %s", (code, _, source) => {
  expect(refusalOf(imports + source).diagnostics).toMatchObject([{ code }]);
});
