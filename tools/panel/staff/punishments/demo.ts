import { existsSync } from "node:fs";
import { DemoStore } from "../../../network/demo-store.ts";
import { findDemo } from "../../../network/demos.ts";
import { requirePermission } from "../../../network/rights.ts";
import { found, Halt, type Handler } from "../../core/route.ts";
import { words } from "../../text/staff/index.ts";
import { download } from "../download.ts";
import { numberIn } from "../forms.tsx";

/** A ban's demo is public. A report's is for those who handle reports, and nobody else learns whether there is one. */
export const demoDownload: Handler = async (visit) => {
  const type = visit.query.get("type")?.toUpperCase();
  if (type !== "B" && (type !== "S" || !visit.account)) throw new Halt(404);
  if (type === "S") requirePermission(visit.issuer, "reports");
  const demo = found(await findDemo(visit.db, type === "B" ? "ban" : "report", found(numberIn(visit, "id"))));
  const path = new DemoStore(visit.panel.dataFolder).pathOf(demo.filename);
  if (!path || !existsSync(path)) throw new Halt(404, words.sentence.demoGone);
  return download(visit, path, demo.origname);
};
