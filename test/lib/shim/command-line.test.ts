import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { Op } from "../../../lib/formats/smx/opcodes.ts";
import { commandLine } from "../../support/cli-process.ts";
import { writeFiles } from "../../support/cli.ts";
import { scratchFolder } from "../../support/database.ts";
import { assemble } from "./support/assemble.ts";

const says = (native: string) => [Op.PUSH_C, 0, Op.SYSREQ_N, native, 1];
const smx = assemble({
  functions: {
    OnPluginStart: [...says("PrintToServer"), ...says("LogError"), Op.RETN],
    OnClientDisconnect: [...says("ThrowError"), Op.RETN],
  },
  natives: ["PrintToServer", "LogError", "ThrowError"],
  data: Buffer.from("héllo\0\0"),
});

const script = "\ufeff@join Zoë STEAM_1:0:1\r\n@as Zoë say hi\r\n";

function typepawn(args: string[], input?: string) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [...commandLine, ...args], {
    input,
    encoding: "utf8",
  });
  return { status, stdout, stderr };
}

function gameFolder(): string {
  return writeFiles(join(scratchFolder(), "jeu vidéo"), {
    "addons/sourcemod/plugins/hello.smx": smx,
    "cut.smx": smx.subarray(0, 50),
    "UTF-8.txt": script,
    "UTF-16.txt": Buffer.from(script, "utf16le"),
  });
}

describe("typepawn run", () => {
  it("prints only what the plugin prints", () => {
    const result = typepawn(["run", join(gameFolder(), "addons/sourcemod/plugins/hello.smx")]);
    expect(result).toEqual({ status: 0, stdout: "héllo\n", stderr: "[hello.smx] héllo\n" });
  });

  it("exits 1 on a damaged file, and says why", () => {
    const result = typepawn(["run", join(gameFolder(), "cut.smx")]);
    expect(result).toEqual({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(/^cut\.smx: .*cut short at byte 50\n$/),
    });
  });
});

describe("typepawn sim", () => {
  it.each(["UTF-8", "UTF-16"])("plays a %s script with a BOM and CRLF", (encoding) => {
    const root = gameFolder();
    const { status, stdout } = typepawn(["sim", "--root", root, join(root, `${encoding}.txt`)]);
    expect([status, stdout]).toEqual([0, "[console] héllo\n[error] [hello.smx] héllo\n[chat Zoë] Zoë: hi\n"]);
  });

  it("reads standard input, and exits 1 after a plugin error", () => {
    const { status, stdout } = typepawn(
      ["sim", "--root", gameFolder()],
      "@join Ana STEAM_1:0:1\n@leave Ana\necho on\n",
    );
    expect(status).toBe(1);
    expect(stdout).toContain("Line 2, test.sp::OnClientDisconnect\n[console] on\n");
  });

  it("names the line of a wrong directive", () => {
    const { status, stderr } = typepawn(["sim", "--root", gameFolder()], "# fine\n@wait\n");
    expect([status, stderr]).toEqual([1, "typepawn: standard input:2: Usage: @wait SECONDS\n"]);
  });
});
