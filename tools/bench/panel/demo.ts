// `npm run demo:panel [-- PORT]`, or `-- --screenshot` for the picture in the README
import { spawn } from "node:child_process";
import { hashPassword } from "../../network/passwords.ts";
import { newSecret } from "../../network/secrets.ts";
import { parseWhole } from "../../network/text.ts";
import { samplePanel } from "./sample-panel.ts";

function openInBrowser(url: URL): void {
  const opener = process.platform === "darwin" ? "open" : process.platform === "win32" ? "explorer" : "xdg-open";
  // The address is printed too, for a machine with no browser.
  spawn(opener, [url.href], { stdio: "ignore", detached: true })
    .on("error", () => {})
    .unref();
}

if (process.argv[2] === "--screenshot") {
  await (await import("./screenshot.ts")).renewScreenshot();
  process.exit();
}

const panel = await samplePanel({ port: parseWhole(process.argv[2] ?? "0", "port", 0, 65_535), log: console.error });
const password = newSecret().slice(0, 12);
await panel.db
  .table("admins")
  .where("aid", ">", 0)
  .update({ password: await hashPassword(password) });

console.log(`The panel is at ${panel.url}`);
console.log(`Sign in as Odile (owner), Bram (moderator) or Ruel (on trial), with the password ${password}`);
console.log("Ctrl+C stops it and deletes the sample data.");
if (process.stdout.isTTY) openInBrowser(panel.url);

let closing: Promise<void> | undefined;
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => void (closing ??= panel.close()));
