// Each export is written to disk first, so that a slow download does not hold the database.
import { createWriteStream } from "node:fs";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import type { Database } from "../../../db/database.ts";
import type { ExportFormat } from "../../../transfer/formats.ts";
import { limitHere, throttle } from "../../core/limits.ts";
import { found, Halt, type Handler } from "../../core/route.ts";
import type { Visit } from "../../core/visit.ts";
import { words } from "../../text/staff/index.ts";
import { Form } from "../../ui/fields.tsx";
import { render } from "../../ui/layout.tsx";
import { Card, Facts, Link } from "../../ui/parts.tsx";
import { download } from "../download.ts";
import { inScratchFolder } from "./scratch.ts";

const text = words.export;

const formats = {
  "bans.csv": "csv",
  "bans.json": "json",
  "banned_user.cfg": "banned-user",
  "banned_ip.cfg": "banned-ip",
} satisfies Record<keyof typeof text.files, ExportFormat>;

type FileName = keyof typeof formats;

const fileNames = Object.keys(formats) as FileName[];

export const exportPage: Handler = (visit) =>
  render(
    visit,
    { title: words.menu.export },
    <div class="columns">
      <Card title={text.bans}>
        <Facts
          facts={fileNames.map((file) => [
            file,
            <Link to="/staff/export/bans" query={{ file }}>
              {text.files[file]}
            </Link>,
          ])}
        />
      </Card>
      <Card title={text.archive}>
        <p class="muted">{text.archiveHint}</p>
        <Form action="/staff/export/archive" inline>
          <button class="button quiet">{text.rows}</button>
          <button class="button quiet" name="demos" value="1">
            {text.withDemos}
          </button>
        </Form>
      </Card>
    </div>,
  );

function offer(
  visit: Visit,
  name: string,
  content: (db: Database) => Promise<AsyncIterable<string | Uint8Array>>,
): Promise<Response> {
  return inScratchFolder(visit, async (folder) => {
    const path = join(folder, name);
    const write = async (db: Database): Promise<void> => pipeline(await content(db), createWriteStream(path));
    // On SQLite a transaction would hold up every other request, and the game servers' writes too.
    await (visit.db.dialect === "sqlite" ? write(visit.db) : visit.db.transaction(write));
    return download(visit, path, name);
  });
}

async function offerBans(visit: Visit, file: FileName): Promise<Response> {
  const { exportBans, gameUniverse } = await import("../../../transfer/export.ts");
  return offer(visit, file, async (db) =>
    exportBans(db, { format: formats[file], universe: await gameUniverse(db) }, { exported: 0, leftOut: 0 }, () => {}),
  );
}

export const bansFile: Handler = (visit) =>
  offerBans(visit, found(fileNames.find((file) => file === visit.query.get("file"))));

/** SourceBans++'s address, which game servers and other communities fetch. */
export const engineFile: Handler = async (visit) => {
  const type = visit.query.get("type");
  if (type !== "steam" && type !== "ip") throw new Halt(404);
  if (!visit.may("owner")) {
    if (!visit.settings.publicExport || (type === "ip" && !visit.sight.addresses)) throw new Halt(403, text.refused);
    await throttle(visit, limitHere(visit, "export"));
  }
  return offerBans(visit, type === "ip" ? "banned_ip.cfg" : "banned_user.cfg");
};

export const archive: Handler = async (visit) => {
  const { archiveOf } = await import("../../../transfer/archive.ts");
  const demosIn = visit.body.fields.demos && visit.panel.dataFolder;
  await visit.change(({ audit }) =>
    audit("Data Exported", `Every table${demosIn ? " and the demos" : ""} went into an archive.`),
  );
  return offer(visit, "typepawn-export.zip", async (db) => archiveOf(db, demosIn));
};
