// Turns the route table into a web application. Every request passes the same checks, in this order.
import { Hono, type Context } from "hono";
import { Forbidden } from "../network/refusals.ts";
import { defaultSettings, readSettings } from "../network/settings.ts";
import { identify } from "./core/access.ts";
import { assets } from "./core/assets.ts";
import { discardUpload, hasFormToken, readForm } from "./core/body.ts";
import { failurePage } from "./core/failures.tsx";
import type { Panel } from "./core/panel.ts";
import { Halt, isApiPath, type Route } from "./core/route.ts";
import { Visit } from "./core/visit.ts";
import { routes } from "./routes/table.ts";

/** No script runs, and nothing loads from another site. The sign-in form is sent on to Steam. */
function securityHeaders({ steamEndpoint }: Panel): [string, string][] {
  const forms = `form-action 'self' ${new URL(steamEndpoint).origin}`;
  return Object.entries({
    "content-security-policy": `default-src 'none'; style-src 'self'; img-src 'self'; ${forms}; base-uri 'none'; frame-ancestors 'none'`,
    "x-content-type-options": "nosniff",
    "referrer-policy": "same-origin",
    "cache-control": "no-store",
  });
}

function turnAway(visit: Visit, route: Route): Response {
  if (visit.account) throw new Forbidden(visit.text.failure.forbidden);
  if (isApiPath(route.path)) throw new Halt(401, visit.text.failure.needsToken);
  if (visit.session) throw new Halt(403);
  const next = route.method === "GET" && visit.path + new URL(visit.context.req.url).search;
  return visit.context.redirect(visit.url("/login", { next }), 303);
}

async function serve(visit: Visit, route: Route | undefined): Promise<Response> {
  const { req } = visit.context;
  if (!route || route.when?.(visit.settings) === false) throw new Halt(404);
  if (!visit.meets(route.needs)) return turnAway(visit, route);
  if (route.method === "POST" && !isApiPath(route.path)) {
    if (req.header("sec-fetch-site") === "cross-site") throw new Halt(403, visit.text.failure.staleForm);
    await readForm(visit, route.upload?.(visit));
    if (!hasFormToken(visit)) throw new Halt(403, visit.text.failure.staleForm);
  }
  return route.handle(visit);
}

export function createApp(panel: Panel): Hono {
  const app = new Hono({ strict: false });
  const base = panel.url.pathname.slice(0, -1);
  const headers = securityHeaders(panel);
  // The outage page keeps the community's name.
  let lastSettings = defaultSettings;

  const answer = async (context: Context, route?: Route): Promise<Response> => {
    const visit = new Visit(panel, context, routes, lastSettings);
    for (const [name, value] of headers) context.header(name, value);
    try {
      visit.settings = lastSettings = await readSettings(panel.db);
      await identify(visit);
      return await serve(visit, route);
    } catch (error) {
      return await failurePage(visit, error);
    } finally {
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
