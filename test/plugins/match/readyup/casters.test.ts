import { expect, test } from "../../../../lib/shim/vitest.ts";
import { COUNTDOWN, match, matchPlugin, ruleSets, shippedFiles } from "../support.ts";

test("alone, ready-up registers casters and waits for them", ({ start }) => {
  const { server, ana, dee, eve, allReady, inReadyUp } = match(start, "classic", ["readyup"], { copy: shippedFiles });
  ana.command("sm_caster Eve");
  expect(eve).not.toHaveChat("now a caster");
  dee.say("!caster Eve");
  expect(dee).toHaveChat("Eve is now a caster");
  allReady();
  server.advance(COUNTDOWN);
  expect(inReadyUp()).toBe(true);
  expect(ana).toSeePanel(/Eve.*caster/i);
  eve.say("!ready");
  server.advance(COUNTDOWN);
  expect(inReadyUp()).toBe(false);
});

test.for(ruleSets)("%s: alone, it has the whitelist and the ways to stop casting", (rules, { start }) => {
  const { server, dee, eve } = match(start, rules, ["readyup"]);
  server.command(`sm_add_caster_id ${eve.steamId}`);
  for (const player of [dee, eve]) player.command("sm_cast");
  expect(dee).toHaveChat("not on the caster whitelist");
  expect(eve).toHaveChat("now a caster");
  eve.say("!notcasting");
  expect(eve).toHaveChat("no longer a caster");
  server.command("sm_caster Eve; sm_resetcasters");
  expect(server.command("sm_notcasting Eve")).toContain("not a caster");
});

test.for(["with", "after"])(
  "the caster plugin, loaded %s it, has the commands while it is there",
  (when, { start }) => {
    const { server, eve } = match(start, "classic", when === "with" ? ["readyup", "caster_system"] : ["readyup"]);
    if (when === "after") server.load(matchPlugin("caster_system"));
    expect(server.command("sm_caster Eve")).toBe("[Cast] Eve is now a caster.");
    expect(server.command("sm_caster")).toBe("[SM] Usage: sm_caster <target>");
    expect(server.callNative("IsClientCaster", eve)).toBe(1);
    server.unload("caster_system");
    expect(server.command("sm_caster Eve")).toBe("[Cast] Eve is now a caster.");
  },
);
