// An OpenID provider on loopback that behaves as Steam's does.
import { createHmac, randomBytes } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";

const signed = "signed,op_endpoint,claimed_id,identity,return_to,response_nonce,assoc_handle";

export async function steamStandIn(steam64: string) {
  const key = randomBytes(16);
  const signature = (reply: URLSearchParams) => {
    const lines = (reply.get("openid.signed") ?? "").split(",").map((name) => `${name}:${reply.get(`openid.${name}`)}`);
    return createHmac("sha1", key).update(lines.join("\n")).digest("base64");
  };

  /** Where the browser is sent back to. `changes` are made before signing. */
  function replyTo(request: string, changes: Record<string, string> = {}): URL {
    const returnTo = new URL(request).searchParams.get("openid.return_to")!;
    const identity = `https://steamcommunity.com/openid/id/${steam.steam64}`;
    const fields = {
      ns: "http://specs.openid.net/auth/2.0",
      mode: "id_res",
      op_endpoint: steam.endpoint,
      claimed_id: identity,
      identity,
      return_to: returnTo,
      response_nonce: `${new Date().toISOString().slice(0, 19)}Z${randomBytes(20).toString("base64")}`,
      assoc_handle: "1234567890",
      signed,
      ...changes,
    };
    const url = new URL(returnTo);
    for (const [name, value] of Object.entries(fields)) url.searchParams.append(`openid.${name}`, value);
    url.searchParams.append("openid.sig", signature(url.searchParams));
    return url;
  }

  const server = createServer(async (request, response) => {
    if (steam.isDown) return response.writeHead(503).end();
    if (request.method === "GET") {
      if (!request.url!.startsWith("/openid/login?")) return response.writeHead(404).end();
      const link = replyTo(new URL(request.url!, steam.endpoint).href).href.replaceAll("&", "&amp;");
      return response.writeHead(200, { "content-type": "text/html" }).end(`<a href="${link}">Allow</a>`);
    }
    const reply = new URLSearchParams(await text(request));
    const isValid = reply.get("openid.mode") === "check_authentication" && reply.get("openid.sig") === signature(reply);
    response.end(`ns:http://specs.openid.net/auth/2.0\nis_valid:${isValid}\n`);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.close().closeAllConnections();
  });
  const endpoint = `http://127.0.0.1:${(server.address() as AddressInfo).port}/openid/login`;
  const steam = { endpoint, steam64, isDown: false, replyTo };
  return steam;
}
