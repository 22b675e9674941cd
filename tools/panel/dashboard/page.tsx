import { raw } from "hono/html";
import { dashboard, type Dashboard, type Listed } from "../../network/lists/index.ts";
import { addressOf } from "../../network/servers.ts";
import { reusing } from "../core/reuse.ts";
import { clipped, Name, pathOf, Refusals, State } from "../lists/cells.tsx";
import { SearchBox } from "../lists/filters.tsx";
import { liveServers, type LiveServer } from "../servers/live.ts";
import { Occupancy } from "../servers/page.tsx";
import { useVisit, type Html } from "../ui/context.ts";
import { pageHtml } from "../ui/layout.tsx";
import { Card, Link } from "../ui/parts.tsx";
import { formatNumber, termText, Time } from "../ui/time.tsx";
import { Chart } from "./chart.tsx";
import { introHtml } from "./intro.ts";

const mostServers = 10;

function Figures({ totals, servers }: { totals: Dashboard["totals"]; servers: LiveServer[] }): Html {
  const { text, showsBlocks } = useVisit();
  const count = (value: number): string => formatNumber(value, text.language);
  const figure = (label: string, value: number, note: string): Html => (
    <li class="card">
      <span class="muted">{label}</span>
      <strong>{count(value)}</strong>
      <small class="hint">{note}</small>
    </li>
  );
  const online = servers.flatMap(({ info }) => info ?? []);
  const playing = online.reduce((sum, { players, bots }) => sum + Math.max(0, players - bots), 0);
  const { dashboard: label } = text;
  return (
    <ul class="figures">
      {figure(label.activeBans, totals.activeBans, label.ofAll(count(totals.bans)))}
      {showsBlocks && figure(label.activeBlocks, totals.activeComms, label.ofAll(count(totals.comms)))}
      {figure(label.refusals, totals.refusals, label.refusalsNote)}
      {online.length > 0 && figure(label.playing, playing, label.serversUp(online.length, servers.length))}
    </ul>
  );
}

function Latest({ title, to, rows }: { title: string; to: string; rows: Listed[] }): Html {
  const { text } = useVisit();
  return (
    <Card title={title} actions={<Link to={to}>{text.dashboard.all}</Link>}>
      {rows.length === 0 && <p class="empty">{text.dashboard.none}</p>}
      <ul class="feed">
        {rows.map((row) => (
          <li>
            <Link to={pathOf(row)}>
              <Name name={row.name} />
            </Link>
            <State row={row} />
            <span class="hint">
              {[to === "/comms" && text.types[row.type], termText(row.seconds, text), clipped(row.reason, 60)]
                .filter(Boolean)
                .join(" · ")}
            </span>
            <Time at={row.created} />
          </li>
        ))}
      </ul>
    </Card>
  );
}

function Servers({ servers }: { servers: LiveServer[] }): Html {
  const { text } = useVisit();
  return (
    <Card title={text.nav.servers} actions={<Link to="/servers">{text.dashboard.all}</Link>}>
      <ul class="feed">
        {servers.slice(0, mostServers).map((server) => (
          <li>
            <Link to={`/servers#server-${server.row.sid}`}>{server.info?.name || addressOf(server.row)}</Link>
            <Occupancy server={server} />
            <span class="hint">{[server.game, server.info?.map].filter(Boolean).join(" · ")}</span>
          </li>
        ))}
      </ul>
    </Card>
  );
}

export const showDashboard = reusing(async (visit) => {
  const { settings, text } = visit;
  const { bans, comms, refusals, totals, activity } = await dashboard(visit.db, visit.sight);
  const servers = await liveServers(visit.panel, { patient: false });
  const lead = !visit.account && settings.appealsEnabled && (
    <>
      {text.dashboard.banned} <Link to={visit.steamId ? "/me" : "/appeal"}>{text.dashboard.seeOwn}</Link>
    </>
  );
  const search = (
    <form role="search" action={visit.url("/bans")}>
      <SearchBox />
    </form>
  );
  visit.section = "/dashboard";
  return pageHtml(
    visit,
    { title: text.nav.dashboard, lead, actions: search },
    <>
      {(settings.introTitle || settings.introText) && (
        <Card title={settings.introTitle}>
          <div class="intro">{raw(introHtml(settings.introText))}</div>
        </Card>
      )}
      <Figures totals={totals} servers={servers} />
      <Chart activity={activity} />
      <div class="columns">
        <Latest title={text.dashboard.latestBans} to="/bans" rows={bans} />
        {visit.showsBlocks && <Latest title={text.dashboard.latestBlocks} to="/comms" rows={comms} />}
      </div>
      <div class="columns">
        {servers.length > 0 && <Servers servers={servers} />}
        <Card title={text.dashboard.refusals}>
          <Refusals refusals={refusals} linked />
        </Card>
      </div>
    </>,
  );
});
