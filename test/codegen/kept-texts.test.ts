import { Gameplay } from "../../lib/shim/index.ts";
import { expect, test } from "../../lib/shim/vitest.ts";
import { compiledSource } from "../support/compile.ts";

const source = `
  import { AcceptEntityInput, Action, GetCmdArgInt, RegServerCmd, SetVariantString } from "typepawn/sourcemod";
  import { SQL_Execute, SQL_FetchRow, SQL_FetchString, SQL_PrepareQuery, SQLite_UseDatabase } from "typepawn/sourcemod";
  let count = 0;
  function makeOtherTexts(): void {
    console.log(\`another message \${++count}\`);
    const others: string[] = [];
    for (let turn = 0; turn < 9; turn++) others.push("x".repeat(20 + turn));
  }
  RegServerCmd("input", () => {
    SetVariantString(\`255 0 \${++count}\`);
    makeOtherTexts();
    AcceptEntityInput(GetCmdArgInt(1), "Color");
    return Action.Plugin_Handled;
  });
  RegServerCmd("bind", () => {
    const text = { value: "" };
    using database = SQLite_UseDatabase("kept", text, 64)!;
    using statement = SQL_PrepareQuery(database, "SELECT ?", text, 64)!;
    statement.BindString(0, \`bound \${++count}\`, false);
    makeOtherTexts();
    SQL_Execute(statement);
    SQL_FetchRow(statement);
    SQL_FetchString(statement, 0, text, 64);
    console.log(text.value);
    return Action.Plugin_Handled;
  });`;

const plugin = () => compiledSource(source, "kept", { collectAlways: true });

test("the text of a variant outlasts messages and collections", ({ start }) => {
  const server = start({ plugins: [plugin()] });
  const prop = server.use(Gameplay).spawn("prop_dynamic");
  server.command(`input ${prop.index}`);
  expect(prop.inputs).toEqual([["Color", "255 0 1"]]);
});

test("so does a text that is bound to a statement without a copy", ({ start }) => {
  expect(start({ plugins: [plugin()] }).command("bind")).toBe("another message 2\nbound 1");
});
