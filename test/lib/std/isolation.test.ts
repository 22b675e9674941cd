import { expect, test } from "../../../lib/shim/vitest.ts";
import { compiledSource } from "../../support/compile.ts";

const source = `
  import { Action, GetClientTeam, OnClientSayCommand, OnMapEnd, SetFailState } from "typepawn/sourcemod";
  import { beforeEvent, listen, onEvent, onPlayerJoin, onPlayerLeft, requireCvar } from "typepawn/std";
  function fail(): never {
    GetClientTeam(-5);
    throw new Error("not reached");
  }
  function throwing(): never {
    throw new Error("thrown");
  }
  const failing: (() => void)[] = [fail, throwing];
  const say = (text: string) => () => console.log(text);
  for (const handler of [...failing, say("joined")]) onPlayerJoin(handler);
  for (const handler of [...failing, say("left")]) onPlayerLeft(handler);
  for (const handler of [...failing, say("changed")]) requireCvar("sv_cheats").onChange(handler);
  for (const handler of [...failing, say("hurt")]) onEvent("player_hurt", handler);
  beforeEvent("player_death", () => "block");
  beforeEvent("player_death", fail);
  beforeEvent("player_death", throwing);
  onEvent("player_death", say("died"));
  listen("kill", fail);
  listen("kill", throwing);
  listen("kill", () => (console.log("heard"), "block"));

  OnClientSayCommand(() => Action.Plugin_Handled);
  OnClientSayCommand(fail);
  for (const handler of [throwing]) OnClientSayCommand(handler);
  for (const word of ["said"]) OnClientSayCommand((_client, _command, text) => (console.log(word, text), Action.Plugin_Continue));

  OnMapEnd(() => SetFailState("stopped"));
  OnMapEnd(say("ran on"));`;

const plugins = () => [compiledSource(source, "listeners")];

test("handlers that fail are each logged once, and the others still run and count", ({ start }) => {
  const server = start({ plugins: plugins(), seed: undefined });
  const afterTwoErrors = () => {
    expect(server.takeErrors().map(({ message }) => message)).toEqual([
      "Client index -5 is invalid",
      expect.stringMatching(/^Uncaught Error: thrown/),
    ]);
    const printed = server.console;
    server.clearOutput();
    return printed;
  };
  const ana = server.join("Ana");
  expect(afterTwoErrors()).toEqual(["joined"]);
  server.command("sv_cheats 1");
  expect(afterTwoErrors()).toContain("changed");
  server.fire("player_hurt");
  expect(afterTwoErrors()).toEqual(["hurt"]);
  expect(server.events.fire("player_death")).toBe(false);
  expect(afterTwoErrors()).toEqual(["died"]);
  ana.command("kill");
  expect(server.engineCommands).toEqual([]);
  expect(afterTwoErrors()).toEqual(["heard"]);
  ana.command("say hello");
  expect(ana.chat).toEqual([]);
  expect(afterTwoErrors()).toEqual(["said hello"]);
  ana.leave();
  expect(afterTwoErrors()).toEqual(["left"]);
});

test("no handler of a forward runs after one that stops the plugin", ({ start }) => {
  const server = start({ plugins: plugins(), seed: undefined });
  server.changeLevel("next");
  expect(server.takeErrors()).toMatchObject([{ message: "stopped" }]);
  expect(server.console).not.toContain("ran on");
});
