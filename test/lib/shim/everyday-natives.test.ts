// What a first plugin reaches for, on raw natives and stocks.
import { Places } from "../../../lib/shim/index.ts";
import { expect, test } from "../../../lib/shim/vitest.ts";
import { compiledSource } from "../../support/compile.ts";

const plugin = () =>
  compiledSource(`import * as sm from "typepawn/sourcemod";
    sm.OnClientPutInServer((client) => {
      const [ip, code, city] = [{ value: "" }, { value: "old" }, { value: "old" }];
      sm.GetClientIP(client, ip, 32, false);
      const isKnown = sm.GeoipCode2(ip.value, code);
      sm.GeoipCity(ip.value, city, 5, client);
      const miles = sm.GeoipDistance(sm.GeoipLatitude(ip.value), 0, 0, 0, sm.SYSTEM_IMPERIAL);
      console.log(isKnown, code.value, city.value, sm.GeoipContinentCode(ip.value, code), Math.round(miles));
    });
    sm.RegServerCmd("nobody", () => {
      sm.GeoipCity("10.0.0.1", { value: "" }, 5, 9);
      return sm.Action.Plugin_Handled;
    });
    sm.RegServerCmd("later", () => {
      const pack: sm.Ref<sm.DataPack | null> = { value: null };
      sm.CreateDataTimer(1, (_timer, given: sm.DataPack) => {
        given.Reset();
        console.log(given.ReadFloat());
      }, pack);
      pack.value!.WriteFloat(2.5);
      return sm.Action.Plugin_Handled;
    });`);

test("GeoIP knows only the addresses that a test has placed", ({ start }) => {
  const server = start({ plugins: [plugin()], strictNatives: true });
  server.use(Places).set("10.0.0.1", { code2: "NZ", city: "Auckland", continentCode: "OC", latitude: -45 });
  server.join("Ana", { ip: "10.0.0.1" });
  server.join("Bo", { ip: "10.0.0.2" });
  expect(server.console).toEqual(["true NZ Auck 6 3109", "false   0 0"]);
  server.command("nobody");
  expect(server.takeErrors()).toMatchObject([{ message: "Invalid client index 9" }]);
});

test("a data timer's callback takes its pack", ({ start }) => {
  const server = start({ plugins: [plugin()] });
  server.command("later");
  server.advance(2);
  expect(server.console).toEqual(["2.5"]);
});
