// The route table's part for visitors, players and the API.
import { areas } from "../../network/permissions.ts";
import * as account from "../account/forms.ts";
import { sendOpenApi, showApi } from "../api/description.tsx";
import { listRows, readAccount, readPlayer, readRow, readServers } from "../api/reading.ts";
import { createBan, createBlock, liftRow } from "../api/writing.ts";
import { appealOwn, showOwnPage } from "../appeals/own-page.tsx";
import { appealPage, sendAppeal } from "../appeals/public-form.tsx";
import { sendLogo } from "../core/logo.ts";
import { get, post, type Extras, type Route } from "../core/route.ts";
import { frontDoor } from "../dashboard/front-door.ts";
import { showDashboard } from "../dashboard/page.tsx";
import { showList } from "../lists/list-page.tsx";
import { showRow } from "../lists/row-page.tsx";
import { showPlayer } from "../players/page.tsx";
import { reportPage, sendReport } from "../reports/public-form.tsx";
import { showServers } from "../servers/page.tsx";
import { signOut } from "../sign-in/enter.ts";
import { signIn, signInPage } from "../sign-in/password.tsx";
import { askForReset, lostPasswordPage, resetPage, resetPassword } from "../sign-in/reset.tsx";
import { setUp, setupPage } from "../sign-in/setup.tsx";
import { goToSteam, returnFromSteam } from "../sign-in/steam.ts";

const blocks: Extras = { when: (_, visit) => visit.showsBlocks };
const reports: Extras = { when: (settings) => settings.reportsEnabled };
const appeals: Extras = { when: (settings) => settings.appealsEnabled };
const passwords: Extras = { when: (settings) => settings.passwordSignIn };
const steam: Extras = { when: (settings) => settings.steamSignIn };
const english: Extras = { english: true };

export const publicRoutes: Route[] = [
  get("/", "anyone", frontDoor),
  get("/index.php", "anyone", frontDoor),
  get("/dashboard", "anyone", showDashboard),
  get("/logo", "anyone", sendLogo),
  get("/bans", "anyone", showList("bans")),
  get("/bans/:id", "anyone", showRow("bans")),
  get("/comms", "anyone", showList("comms"), blocks),
  get("/comms/:id", "anyone", showRow("comms"), blocks),
  get("/players/:player", "anyone", showPlayer),
  get("/servers", "anyone", showServers),
  get("/report", "anyone", reportPage, reports),
  post("/report", "anyone", sendReport, { ...reports, limit: "publicPost", upload: ({ panel }) => panel.uploadBytes }),
  get("/appeal", "anyone", appealPage, appeals),
  post("/appeal", "anyone", sendAppeal, { ...appeals, limit: "publicPost" }),

  get("/login", "anyone", signInPage),
  post("/login", "anyone", signIn, passwords),
  get("/login/steam", "anyone", goToSteam, steam),
  get("/login/steam/return", "anyone", returnFromSteam, { ...steam, limit: "steam" }),
  get("/lost-password", "anyone", lostPasswordPage, passwords),
  post("/lost-password", "anyone", askForReset, passwords),
  // These four need the secret of a one-time link.
  get("/reset", "anyone", resetPage),
  post("/reset", "anyone", resetPassword),
  get("/setup", "anyone", setupPage, english),
  post("/setup", "anyone", setUp, english),

  post("/logout", "player", signOut),
  get("/me", "player", showOwnPage),
  post("/me/bans/:id/appeal", "player", appealOwn("bans"), appeals),
  post("/me/comms/:id/appeal", "player", appealOwn("comms"), appeals),

  get("/account", "account", account.showAccount),
  post("/account/password", "account", account.changePassword, passwords),
  post("/account/email", "account", account.changeEmail),
  post("/account/game-password", "account", account.changeGamePassword),
  post("/account/sign-out-everywhere", "account", account.signOutEverywhere),
  post("/account/tokens", "account", account.addToken),
  post("/account/tokens/:id/revoke", "account", account.revokeToken),

  get("/api", "anyone", showApi, english),
  get("/api/v1/openapi.json", "anyone", sendOpenApi),
  get("/api/v1/bans", "anyone", listRows("bans")),
  get("/api/v1/bans/:id", "anyone", readRow("bans")),
  get("/api/v1/comms", "anyone", listRows("comms"), blocks),
  get("/api/v1/comms/:id", "anyone", readRow("comms"), blocks),
  get("/api/v1/players/:player", "anyone", readPlayer),
  get("/api/v1/servers", "anyone", readServers),
  get("/api/v1/me", "account", readAccount),
  post("/api/v1/bans", ["addBans"], createBan),
  post("/api/v1/comms", ["addBans"], createBlock),
  post("/api/v1/bans/:id/lift", areas.lifting, liftRow("bans")),
  post("/api/v1/comms/:id/lift", areas.lifting, liftRow("comms")),
];
