// Turns the route table into a web application. Every request passes the same checks, in this order.
import { Hono, type Context } from "hono";
import { once } from "../../lib/support/remember.ts";
import { Forbidden } from "../network/refusals.ts";
import { defaultSettings, readSettings } from "../network/settings.ts";
import { identify } from "./core/access.ts";
import { assets } from "./core/assets.ts";
import { discardUpload, hasFormToken, isFromOtherSite, readForm } from "./core/body.ts";
import { failurePage } from "./core/failures.tsx";
import { limitHere, throttle } from "./core/limits.ts";
import type { Panel } from "./core/panel.ts";
import { forgetPages } from "./core/reuse.ts";
import { Halt, isApiPath, type Route } from "./core/route.ts";
import { Visit } from "./core/visit.ts";
import { routes } from "./routes/table.ts";
import { apiText } from "./text/account.ts";

/** No script runs, and nothing loads from another site. */
const securityHeaders = Object.entries({
  "content-security-policy":
    "default-src 'none'; style-src 'self'; img-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
  "x-content-type-options": "nosniff",
  "referrer-policy": "same-origin",
  "cache-control": "no-store",
});

/** A database that has stopped without closing its connections would otherwise hold every request for minutes. */
const patienceMs = 8000;

function promptly<T>(query: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(Object.assign(new Error("no answer"), { code: "ETIMEDOUT" })), patienceMs);
    query.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

function turnAway(visit: Visit, route: Route): Response {
  if (visit.account) throw new Forbidden(visit.text.failure.forbidden);
  if (isApiPath(route.path)) throw new Halt(401, apiText.needsToken);
  if (visit.session) throw new Halt(403);
  if (route.method === "POST" && visit.cookie("session")) throw new Halt(401, visit.text.failure.signedOut);
  const next = route.method === "GET" && visit.path + new URL(visit.context.req.url).search;
  return visit.context.redirect(visit.url("/login", { next }), 303);
}

async function serve(visit: Visit): Promise<Response> {
  const { route } = visit;
  if (!route || !visit.offers(route)) throw new Halt(404);
  if (!visit.meets(route.needs)) return turnAway(visit, route);
  if (route.limit) await throttle(visit, limitHere(visit, route.limit));
  if (route.method === "POST" && !isApiPath(route.path)) {
    if (isFromOtherSite(visit)) throw new Halt(403, visit.text.failure.staleForm);
    await readForm(visit, route.upload?.(visit));
    if (!hasFormToken(visit)) throw new Halt(403, visit.text.failure.staleForm);
  }
  return route.handle(visit);
}

export function createApp(panel: Panel): Hono {
  const app = new Hono({ strict: false });
  const base = panel.url.pathname.slice(0, -1);
  // The outage page keeps the community's name.
  let lastSettings = defaultSettings;
  const warnOfProxy = once(() =>
    panel.log("A request came through a proxy that is not trusted, so its visitors share one address in every limit."),
  );

  const answer = async (context: Context, route?: Route): Promise<Response> => {
    const visit = new Visit(panel, context, routes, route, lastSettings);
    for (const [name, value] of securityHeaders) context.header(name, value);
    // The API reads no cookies, so any site may call it.
    if (isApiPath(visit.path)) context.header("access-control-allow-origin", "*");
    if (!panel.proxies && context.req.header("x-forwarded-for")) warnOfProxy();
    try {
      visit.settings = lastSettings = await promptly(readSettings(panel.db));
      await identify(visit);
      return await serve(visit);
    } catch (error) {
      return await failurePage(visit, error);
    } finally {
      if (route?.method === "POST") forgetPages(panel);
      await discardUpload(visit);
    }
  };

  for (const [name, { type, content }] of Object.entries(assets())) {
    const cached = { "content-type": type, "cache-control": "public, max-age=31536000, immutable" };
    app.get(`${base}/assets/${name}`, (context) => context.body(content, 200, cached));
  }
  for (const route of routes) {
    const path = route.path.replace(/:(id|\w+Id)\b/g, "$&{[0-9]{1,10}}");
    app.on(route.method, `${base}${path}`.replace(/(.)\/$/, "$1"), (context) => answer(context, route));
  }
  app.notFound((context) =>
    `${context.req.path}/`.startsWith(`${base}/`)
      ? answer(context)
      : context.text(`The panel is at ${panel.url}. A proxy must pass on the whole path, with ${base}/ in it.`, 404),
  );
  return app;
}
