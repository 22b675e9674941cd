// The route table's part for staff. The rules in tools/network check each row, rank and grant besides.
import { areas, type Permission } from "../../network/permissions.ts";
import { pictureBytes } from "../../network/pictures.ts";
import type { PunishmentTable } from "../../network/punishments.ts";
import { get, post, type Handler, type Route } from "../core/route.ts";
import type { Visit } from "../core/visit.ts";
import * as admin from "../staff/admins/changes.ts";
import { adminsPage, serverAdminsPage } from "../staff/admins/list.tsx";
import * as overrides from "../staff/admins/overrides.tsx";
import { adminPage, newAdminPage } from "../staff/admins/page.tsx";
import * as gameGroup from "../staff/groups/game.tsx";
import { groupsPage } from "../staff/groups/list.tsx";
import * as serverGroup from "../staff/groups/server.tsx";
import * as webGroup from "../staff/groups/web.tsx";
import { overviewPage } from "../staff/overview.tsx";
import { addBans, addBlocks, addPage } from "../staff/punishments/add.tsx";
import { deleting, editing, lifting } from "../staff/punishments/chosen.tsx";
import { demoDownload } from "../staff/punishments/demo.ts";
import { edit, editPage } from "../staff/punishments/edit.tsx";
import * as appeal from "../staff/queues/appeals.tsx";
import { mailing } from "../staff/queues/parts.tsx";
import * as report from "../staff/queues/reports.tsx";
import * as remarks from "../staff/remarks/handlers.tsx";
import { consolePage, consolesPage, run } from "../staff/servers/console.tsx";
import * as server from "../staff/servers/manage.tsx";
import * as mod from "../staff/servers/mods.tsx";
import { mapsPage, picture, removeMap, saveMap } from "../staff/servers/pictures.tsx";
import { acting, playersPage } from "../staff/servers/players.tsx";
import { clearLog, logPage } from "../staff/settings/log.tsx";
import { saving, sendTest, settingsPage } from "../staff/settings/page.tsx";
import { archive, bansFile, engineFile, exportPage } from "../staff/transfer/export.tsx";
import { importPage, runImport } from "../staff/transfer/import.tsx";

const takesFile = { upload: (visit: Visit) => visit.panel.uploadBytes };
const takesPicture = { upload: () => pictureBytes };

function punishmentRoutes(table: PunishmentTable, add: Handler): Route[] {
  const base = `/staff/${table}`;
  const extras = table === "bans" ? takesFile : {};
  const [lift, change, remove] = [lifting(table), editing(table), deleting(table)];
  const routes = [
    get(`${base}/new`, ["addBans"], addPage(table)),
    post(`${base}/new`, ["addBans"], add, extras),
    get(`${base}/:id/edit`, areas.editing, editPage(table)),
    post(`${base}/:id/edit`, areas.editing, edit(table), extras),
    get(`${base}/edit`, areas.editing, change.page),
    post(`${base}/edit`, areas.editing, change.submit),
    get(`${base}/lift`, areas.lifting, lift.page),
    post(`${base}/lift`, areas.lifting, lift.submit),
    get(`${base}/delete`, ["deleteBans"], remove.page),
    post(`${base}/delete`, ["deleteBans"], remove.submit),
  ];
  return table === "bans" ? routes : routes.map((route) => ({ ...route, when: ({ commsEnabled }) => commsEnabled }));
}

function rowRoutes(
  base: string,
  subject: "Groups" | "Servers" | "Mods",
  { page, save, remove }: Record<"page" | "save" | "remove", Handler>,
  extras = {},
): Route[] {
  const area: Permission[] = [`list${subject}`, `add${subject}`, `edit${subject}`, `delete${subject}`];
  return [
    get(`${base}/new`, [`add${subject}`], page),
    post(`${base}/new`, [`add${subject}`], save, extras),
    get(`${base}/:id`, area, page),
    post(`${base}/:id`, [`edit${subject}`], save, extras),
    post(`${base}/:id/delete`, [`delete${subject}`], remove),
  ];
}

export const staffRoutes: Route[] = [
  get("/staff", "staff", overviewPage),
  ...punishmentRoutes("bans", addBans),
  ...punishmentRoutes("comms", addBlocks),
  get("/getdemo.php", "anyone", demoDownload),

  post("/staff/comments/ban/:id", "staff", remarks.commenting("ban")),
  post("/staff/comments/block/:id", "staff", remarks.commenting("block")),
  post("/staff/comments/appeal/:id", ["appeals"], remarks.commenting("appeal")),
  post("/staff/comments/report/:id", ["reports"], remarks.commenting("report")),
  get("/staff/comments/:id", "staff", remarks.commentPage),
  post("/staff/comments/:id", "staff", remarks.saveComment),
  post("/staff/comments/:id/delete", ["owner"], remarks.removeComment),
  post("/staff/notes", "staff", remarks.saveNote),
  post("/staff/notes/:id/delete", "staff", remarks.removeNote),

  get("/staff/appeals", ["appeals"], appeal.appealsPage),
  get("/staff/appeals/:id", ["appeals"], appeal.appealPage),
  post("/staff/appeals/:id", ["appeals"], appeal.answer),
  post("/staff/appeals/:id/mail", ["appeals"], mailing("appeals", appeal.appealPage)),
  post("/staff/appeals/:id/reopen", ["appeals"], appeal.reopen),
  post("/staff/appeals/:id/delete", ["appeals"], appeal.remove),

  get("/staff/reports", ["reports"], report.reportsPage),
  get("/staff/reports/:id", ["reports"], report.reportPage),
  post("/staff/reports/:id/ban", ["reports"], report.ban),
  post("/staff/reports/:id/dismiss", ["reports"], report.dismiss),
  post("/staff/reports/:id/mail", ["reports"], mailing("reports", report.reportPage)),
  post("/staff/reports/:id/reopen", ["reports"], report.reopen),
  post("/staff/reports/:id/delete", ["reports"], report.remove),

  get("/staff/admins", areas.admins, adminsPage),
  get("/staff/admins/new", ["addAdmins"], newAdminPage),
  post("/staff/admins/new", ["addAdmins"], admin.add),
  get("/staff/admins/:id", areas.admins, adminPage),
  post("/staff/admins/:id", ["editAdmins"], admin.save),
  post("/staff/admins/:id/deactivate", ["deleteAdmins"], admin.deactivate),
  post("/staff/admins/:id/reactivate", ["deleteAdmins"], admin.reactivate),
  post("/staff/admins/:id/delete", ["deleteAdmins"], admin.remove),
  get("/staff/overrides", ["addAdmins"], overrides.overridesPage),
  post("/staff/overrides", ["addAdmins"], overrides.save),
  post("/staff/overrides/:id/delete", ["addAdmins"], overrides.remove),

  get("/staff/groups", areas.groups, groupsPage),
  ...rowRoutes("/staff/groups/web", "Groups", webGroup),
  ...rowRoutes("/staff/groups/game", "Groups", gameGroup),
  ...rowRoutes("/staff/groups/server", "Groups", serverGroup),

  get("/staff/servers", areas.servers, server.serversPage),
  ...rowRoutes("/staff/servers", "Servers", server),
  get("/staff/servers/:id/admins", areas.servers, serverAdminsPage),
  get("/staff/servers/:id/players", "staff", playersPage),
  post("/staff/servers/:id/message", "staff", acting("message")),
  post("/staff/servers/:id/kick", ["addBans"], acting("kick")),
  get("/staff/console", "rcon", consolesPage),
  get("/staff/console/:id", "rcon", consolePage),
  post("/staff/console/:id", "rcon", run),

  get("/staff/mods", areas.mods, mod.modsPage),
  ...rowRoutes("/staff/mods", "Mods", mod, takesPicture),
  get("/staff/maps", ["addServers"], mapsPage),
  post("/staff/maps", ["addServers"], saveMap, takesPicture),
  post("/staff/maps/delete", ["addServers"], removeMap),
  get("/images/games/:name", "anyone", picture("games")),
  get("/images/maps/:name", "anyone", picture("maps")),

  get("/staff/settings", ["settings"], settingsPage),
  post("/staff/settings/site", ["settings"], saving("site")),
  post("/staff/settings/privacy", ["settings"], saving("privacy")),
  post("/staff/settings/features", ["settings"], saving("features")),
  post("/staff/settings/sign-in", ["settings"], saving("sign-in")),
  post("/staff/settings/notices", ["owner"], saving("notices")),
  post("/staff/settings/test", ["owner"], sendTest),
  get("/staff/log", ["settings"], logPage),
  post("/staff/log/clear", ["owner"], clearLog),

  get("/staff/import", ["importBans"], importPage),
  post("/staff/import", ["importBans"], runImport, takesFile),
  get("/staff/export", ["owner"], exportPage),
  get("/staff/export/bans", ["owner"], bansFile),
  post("/staff/export/archive", ["owner"], archive),
  get("/exportbans.php", "anyone", engineFile),
];
