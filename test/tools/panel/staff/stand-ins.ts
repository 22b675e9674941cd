// A Discord webhook and a mail server on loopback.
import { once } from "node:events";
import { createServer as createHttpServer } from "node:http";
import { createServer, type AddressInfo, type Server } from "node:net";
import { createInterface } from "node:readline";
import { json } from "node:stream/consumers";
import { onTestFinished } from "vitest";

async function listening(server: Server): Promise<number> {
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return (server.address() as AddressInfo).port;
}

export async function discordStandIn() {
  const hook = { url: "", status: 204, headers: {}, received: [] as { content: string }[] };
  const server = createHttpServer(async (request, response) => {
    const message = (await json(request)) as { content: string };
    if (hook.status === 204) hook.received.push(message);
    response.writeHead(hook.status, { connection: "close", ...hook.headers }).end();
  });
  hook.url = `http://127.0.0.1:${await listening(server)}/api/webhooks/1/hook-Secret`;
  return hook;
}

export async function mailStandIn() {
  const mail = { port: 0, recipientReply: "250 ok", received: [] as { to: string[]; lines: string[] }[] };
  const server = createServer({ noDelay: true }, (socket) => {
    const say = (line: string) => socket.write(`${line}\r\n`);
    const to: string[] = [];
    let lines: string[] | undefined;
    socket.on("error", () => {});
    say("220 stand-in");
    createInterface({ input: socket, crlfDelay: Infinity }).on("line", (line) => {
      if (lines && line !== ".") lines.push(line);
      else if (lines) {
        mail.received.push({ to, lines });
        lines = undefined;
        say("250 queued");
      } else if (line === "DATA") {
        lines = [];
        say("354 go on");
      } else if (line.startsWith("RCPT")) {
        to.push(/<(.*)>/.exec(line)![1]);
        say(mail.recipientReply);
      } else say("250 ok");
    });
  });
  mail.port = await listening(server);
  return mail;
}
