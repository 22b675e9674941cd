import { raw } from "hono/html";
import type { Child } from "hono/jsx";
import { assets } from "../core/assets.ts";
import { logoFile } from "../core/logo.ts";
import type { Visit } from "../core/visit.ts";
import { staffMenu } from "../staff/slots.tsx";
import { useVisit, VisitContext, type Html } from "./context.ts";
import { Form, Problems } from "./fields.tsx";

export interface Frame {
  title: string;
  /** Under the heading. */
  lead?: Child;
  /** Buttons beside the heading. */
  actions?: Child;
  /** For a page that is one short form. */
  narrow?: boolean;
}

interface Entry {
  path: string;
  label: string;
}

function Menu(props: { entries: Entry[] }): Html {
  const visit = useVisit();
  const entries = props.entries.filter(({ path }) => visit.mayOpen(path));
  const [current] = entries
    .filter(({ path }) => `${visit.section}/`.startsWith(`${path}/`))
    .sort((a, b) => b.path.length - a.path.length);
  return (
    <ul>
      {entries.map((entry) => (
        <li>
          <a href={visit.url(entry.path)} aria-current={entry === current ? "page" : undefined}>
            {entry.label}
          </a>
        </li>
      ))}
    </ul>
  );
}

const publicPages = ["dashboard", "bans", "comms", "servers", "report", "appeal"] as const;

function Who(): Html {
  const visit = useVisit();
  const { nav } = visit.text;
  return (
    <div class="who">
      {visit.steamId && <a href={visit.url("/me")}>{nav.mine}</a>}
      {visit.account && <a href={visit.url("/account")}>{visit.account.name}</a>}
      {visit.session ? (
        <Form action="/logout" inline>
          <button class="button quiet small">{nav.signOut}</button>
        </Form>
      ) : (
        <a class="button quiet small" href={visit.url("/login")}>
          {nav.signIn}
        </a>
      )}
    </div>
  );
}

function Layout({ title, lead, actions, narrow, children }: Frame & { children: Child }): Html {
  const visit = useVisit();
  const { nav, language } = visit.text;
  const asset = (name: keyof ReturnType<typeof assets>): string =>
    visit.url(`/assets/${name}`, { v: assets()[name].version });
  return (
    <html lang={language}>
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta name="color-scheme" content="light dark" />
        <title>{`${title} · ${visit.settings.title}`}</title>
        <link rel="stylesheet" href={asset("panel.css")} />
        <link rel="icon" href={asset("icon.svg")} />
      </head>
      <body>
        <header class="masthead">
          <a class="skip" href="#content">
            {nav.skip}
          </a>
          <div class="bar">
            <a class="brand" href={visit.url("/")}>
              <img src={logoFile(visit) ? visit.url("/logo") : asset("icon.svg")} alt="" height="28" />
              {visit.settings.title}
            </a>
            <nav class="menu" aria-label={nav.label}>
              <Menu entries={publicPages.map((page) => ({ path: `/${page}`, label: nav[page] }))} />
            </nav>
            <Who />
          </div>
        </header>
        {visit.isStaff && (
          <nav class="staff-menu" aria-label={nav.staffLabel}>
            <Menu entries={staffMenu(visit)} />
          </nav>
        )}
        <main id="content" class={narrow ? "narrow" : undefined}>
          {visit.takeFlashes().map(({ kind, text }) => (
            <p class={`flash ${kind}`} role="status">
              {text}
            </p>
          ))}
          <div class="page-head">
            <div>
              <h1>{title}</h1>
              {lead && <div class="lead">{lead}</div>}
            </div>
            {actions && <div class="actions">{actions}</div>}
          </div>
          <Problems />
          {children}
        </main>
        <footer>
          <span>{nav.madeWith}</span>
          <a href={visit.url("/api")}>{nav.api}</a>
        </footer>
      </body>
    </html>
  );
}

/** A whole page. Components are synchronous: load what they show first. */
export function pageHtml(visit: Visit, frame: Frame, content: Child): string {
  const page = (
    <VisitContext.Provider value={visit}>
      {raw("<!doctype html>")}
      <Layout {...frame}>{content}</Layout>
    </VisitContext.Provider>
  );
  return page.toString();
}

export function sendPage({ context }: Visit, html: string): Response | Promise<Response> {
  context.header("vary", "accept-language");
  return context.html(html);
}

export function render(visit: Visit, frame: Frame, content: Child): Response | Promise<Response> {
  return sendPage(visit, pageHtml(visit, frame, content));
}
