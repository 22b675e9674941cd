import { describe } from "vitest";
import {
  type Extension,
  restInPawn,
  steamWorks,
  type TestServer,
  Web,
  type WebReply,
} from "../../../lib/shim/index.ts";
import { expect, type Start, test } from "../../../lib/shim/vitest.ts";
import { fixture } from "./support.ts";

const SITE = "http://127.0.0.1:9";
const serverWith = (start: Start, ...extensions: Extension[]) =>
  start({ plugins: [fixture("web")], extensions, strictNatives: true });

function ask(server: TestServer, reply: WebReply, options = {}, url = `${SITE}/secret`) {
  server.use(Web).serve(SITE, reply);
  server.files.write("request.json", JSON.stringify({ url, options }));
  server.clearOutput();
  server.command("fetch");
  server.advance(15);
  return server.console;
}

const sent = (server: TestServer) => server.use(Web).requests.at(-1)!;

describe.for([
  ["REST in Pawn", restInPawn],
  ["SteamWorks", steamWorks],
] as const)("fetch over %s", ([, extension]) => {
  test("sends a query and headers as they are, and gives the reply whatever its status", ({ start }) => {
    const server = serverWith(start, extension);
    const query = { "a b": "100%s &ü=", "list[0]": "" };
    const options = { query, headers: { "X-Note": "%d%s", accept: "application/vnd+json" }, keepHeaders: ["ETAG"] };
    const reply = { status: 429, json: { name: "Jürgen" }, headers: { ETag: "v1", "Retry-After": "7" } };
    expect(ask(server, reply, options, `${SITE}/list?page=2#top`)).toEqual(["429 false v1 7", '<{"name":"Jürgen"}>']);
    expect(Object.fromEntries(sent(server).url.searchParams)).toEqual({ page: "2", ...query });
    expect(sent(server)).toMatchObject({
      method: "GET",
      headers: { "x-note": "%d%s", accept: "application/vnd+json" },
    });
  });

  test("sends JSON and forms by each method", ({ start }) => {
    const server = serverWith(start, extension);
    const json = { text: 'a "b" %s', list: [1, 2.5, null] };
    for (const method of [undefined, "PUT", "PATCH"]) {
      expect(ask(server, { status: 204 }, { method, body: JSON.stringify(json) })).toEqual([
        "204 true undefined undefined",
        "<>",
      ]);
      expect(sent(server)).toMatchObject({ method: method ?? "POST", headers: { "content-type": "application/json" } });
      expect(JSON.parse(sent(server).body)).toEqual(json);
    }
    ask(server, { json: [] }, { form: { who: "A&B %s" } });
    expect(sent(server)).toMatchObject({ method: "POST", body: "who=A%26B%20%25s" });
    expect(sent(server).headers["content-type"]).toBe("application/x-www-form-urlencoded");
    ask(server, { json: [] }, { method: "DELETE" });
    expect(sent(server).method).toBe("DELETE");
  });

  test("reads up to its limit and not a byte more, with or without a stated length", ({ start }) => {
    const server = serverWith(start, extension);
    const json = ["😀".repeat(5000)];
    for (const headers of [{}, { "Transfer-Encoding": "chunked" }] as Record<string, string>[]) {
      expect(ask(server, { json, headers }, { maxBytes: 20_004 })[1]).toBe("20004 bytes");
      for (const maxBytes of [20_003, 20_000, 0])
        expect(ask(server, { json, headers }, { maxBytes })[1]).toBe(
          `too large: 127.0.0.1:9: the reply is longer than the limit of ${maxBytes} bytes`,
        );
    }
    expect(ask(server, { json: ["x".repeat(5_000_000)] })[1]).toContain("limit of 65536 bytes");
  });

  test("ends once when there is no reply, and names only the host", ({ start }) => {
    const server = serverWith(start, extension);
    expect(ask(server, { seconds: 60 })).toEqual(["timeout: 127.0.0.1:9: no reply within 10 s"]);
    expect(ask(server, { seconds: 2.5, json: {} }, { timeoutSeconds: 2 })).toEqual([expect.stringMatching(/^timeout/)]);
    const failure = ask(server, { error: "Connection refused" }, {}, "http://me:secret@127.0.0.1:9/secret?key=secret");
    expect(failure).toEqual([expect.stringMatching(/^network: 127\.0\.0\.1:9: /)]);
    expect(failure[0]).not.toContain("secret");
  });

  test("a reply to an unloaded plugin is dropped", ({ start }) => {
    const server = serverWith(start, extension);
    ask(server, { seconds: 20, json: {} }, { timeoutSeconds: 30 });
    server.unload("web");
    server.load(fixture("web"));
    server.clearOutput();
    server.advance(30);
    expect(server.console).toEqual([]);
  });
});

test("a faulty request is refused before it is sent", ({ start }) => {
  const server = serverWith(start, restInPawn, steamWorks);
  for (const url of ["", "ftp://127.0.0.1/a", "127.0.0.1/a", "http:///a", `${SITE}/a b`, `${SITE}/\r\nX: y`])
    expect(ask(server, {}, {}, url), url).toEqual([expect.stringMatching(/^invalid: An address must/)]);
  const faults = [
    { headers: { A: "b\r\nC: d" } },
    { headers: { "A: b": "" } },
    { headers: { "": "a" } },
    { form: { a: "x".repeat(9000) } },
    { method: "GET", body: "{}" },
    { form: {}, body: "{}" },
    { timeoutSeconds: 0 },
    { maxBytes: -1 },
  ];
  for (const options of faults) expect(ask(server, {}, options)).toEqual([expect.stringMatching(/^invalid: 127/)]);
  expect(server.use(Web).requests).toEqual([]);
});

test("with neither extension the plugin loads, and is told", ({ start }) => {
  const server = serverWith(start);
  expect(server.command("can_fetch")).toBe("false");
  expect(ask(server, {})).toEqual([expect.stringMatching(/^unavailable: .*neither of the extensions/)]);
});

test("REST in Pawn is preferred, but what is not JSON goes by SteamWorks", ({ start }) => {
  const server = serverWith(start, restInPawn, steamWorks);
  ask(server, { json: {} });
  expect(sent(server).headers["user-agent"]).toContain("ripext");
  expect(ask(server, { body: "plain" }, { headers: { Accept: "text/plain" } })[1]).toBe("<plain>");
  expect(ask(server, { body: "a\0b" }, { headers: { Accept: "*/*" } })[1]).toMatch(/^unreadable/);
  ask(server, {}, { body: "plain", headers: { "content-type": "text/plain" } });
  expect(sent(server)).toMatchObject({ body: "plain", headers: { "content-type": "text/plain" } });
});

test("REST in Pawn alone gives the status of any reply, and the body of JSON", ({ start }) => {
  const server = serverWith(start, restInPawn);
  const asJson = { headers: { Accept: "application/json" } };
  expect(ask(server, { status: 403, body: "<html>" }, asJson)).toEqual([
    "403 false undefined undefined",
    expect.stringMatching(/^unreadable: .*not JSON/),
  ]);
  expect(ask(server, { body: '{ "a": 76561197960265729, "b": [0.5, 1e2] }' }, asJson)[1]).toBe(
    '<{"a":76561197960265729,"b":[0.5,100.0]}>',
  );
  expect(ask(server, {}, { body: "a", headers: { "Content-Type": "text/plain" } })[0]).toMatch(
    /^unavailable: .*SteamWorks/,
  );
  expect(server.errors).toEqual([]);

  expect(ask(server, { body: '{"a":' }, asJson).at(-1)).toMatch(/^unreadable/);
  expect(ask(server, {}, { body: "{a}" }).at(-1)).toMatch(/^invalid: .*not a JSON object/);
  expect(server.takeErrors().map(({ message }) => message)).toEqual([
    "Invalid JSON in line 1, column 5: unexpected token near end of file",
    "Invalid JSON in line 1, column 2: string or '}' expected near 'a'",
  ]);
});

describe("cvarConfig", () => {
  const FILE = "cfg/sourcemod/plugin.web.cfg";

  test("writes a missing file with the defaults", ({ start }) => {
    const text = serverWith(start).files.readText(FILE)!;
    expect(text.match(/^.*web_.*/gm)).toEqual(['web_new "2"', 'web_old "1"']);
  });

  const own = '// Mine\r\n"WEB_OLD"\t5';

  test.for([Buffer.from(own), Buffer.from(`\ufeff${own}`, "utf16le")])(
    "leaves the owner's file as it is, and logs once what it lacks (%#)",
    (bytes, { start }) => {
      const server = start({ plugins: [fixture("web")], files: { [FILE]: bytes } });
      server.changeLevel("two");
      expect(server.files.read(FILE)).toEqual(bytes);
      expect(server.logs.filter((line) => line.includes(FILE))).toEqual([expect.stringMatching(/: web_new "2"$/)]);
    },
  );

  test("a cvar that is commented out counts as seen", ({ start }) => {
    const server = start({ plugins: [fixture("web")], files: { [FILE]: `${own}\n// web_new 2` } });
    expect(server).not.toHaveLogged(FILE);
    expect(server.cvar("web_old").int).toBe(5);
  });
});
