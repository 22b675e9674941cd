import type { ServerPlayer } from "../../live/query.ts";
import { PictureStore } from "../../network/pictures.ts";
import { addressOf } from "../../network/servers.ts";
import type { Handler } from "../core/route.ts";
import { Name } from "../lists/cells.tsx";
import { serverTools } from "../staff/slots.tsx";
import { useVisit, type Html } from "../ui/context.ts";
import { render } from "../ui/layout.tsx";
import { Badge, Card, Link } from "../ui/parts.tsx";
import { liveServers, type LiveServer } from "./live.ts";

export function Occupancy({ server: { info } }: { server: LiveServer }): Html | null {
  const { servers: text } = useVisit().text;
  if (info === undefined) return null;
  return info ? <Badge tone="good">{`${info.players} / ${info.maxPlayers}`}</Badge> : <Badge>{text.offline}</Badge>;
}

function clock(seconds: number): string {
  const parts = [seconds / 3600, (seconds / 60) % 60, seconds % 60].map((part) => String(Math.floor(part)));
  return parts.map((part, place) => (place > 0 ? part.padStart(2, "0") : part)).join(":");
}

function Players({ players }: { players: ServerPlayer[] }): Html {
  const { servers: text, row } = useVisit().text;
  return (
    <table class="scores">
      <thead>
        <tr>
          {[row.player, text.score, text.time].map((label) => (
            <th scope="col">{label}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {players
          .toSorted((a, b) => b.score - a.score)
          .map(({ name, score, seconds }) => (
            <tr>
              <td>
                <Name name={name} />
              </td>
              <td>{score}</td>
              <td>{clock(seconds)}</td>
            </tr>
          ))}
      </tbody>
    </table>
  );
}

function ServerCard(props: { server: LiveServer; isOpen: boolean; icons: string[]; maps: string[] }): Html {
  const visit = useVisit();
  const { servers: text, nav } = visit.text;
  const { row, game, icon, info } = props.server;
  const picture = props.maps.find((name) => name.replace(/\.\w+$/, "") === info?.map.split("/").at(-1));
  return (
    <Card id={`server-${row.sid}`} title={info?.name || addressOf(row)} actions={<Occupancy server={props.server} />}>
      {picture && <img class="map" src={visit.url(`/images/maps/${picture}`)} alt="" loading="lazy" />}
      <p class="actions muted">
        {icon && props.icons.includes(icon) && (
          <img src={visit.url(`/images/games/${icon}`)} alt="" width="18" height="18" />
        )}
        <span>{[game, info?.map].filter(Boolean).join(" · ")}</span>
        <code>{addressOf(row)}</code>
      </p>
      {info?.playerList?.length ? (
        <details open={props.isOpen}>
          <summary>{text.players}</summary>
          <Players players={info.playerList} />
        </details>
      ) : null}
      <div class="actions">
        {info && (
          <a class="button small" href={`steam://connect/${addressOf(row)}`}>
            {text.connect}
          </a>
        )}
        {visit.isStaff && serverTools(visit, row)}
        {!visit.isStaff && visit.settings.reportsEnabled && (
          <Link to="/report" query={{ server: row.sid }} button="quiet" small>
            {nav.report}
          </Link>
        )}
      </div>
    </Card>
  );
}

export const showServers: Handler = async (visit) => {
  const { panel, text, query } = visit;
  const servers = await liveServers(panel, { patient: true });
  const icons = await new PictureStore(panel.dataFolder, "games").names();
  const maps = await new PictureStore(panel.dataFolder, "maps").names();
  // `s` is the PHP panel's, and counts places from 0.
  const isOpen = (place: number): boolean => (query.has("s") ? query.get("s") === String(place) : servers.length <= 6);
  return render(
    visit,
    { title: text.nav.servers },
    servers.length === 0 ? (
      <p class="card empty">{text.servers.none}</p>
    ) : (
      <div class="columns">
        {servers.map((server, place) => (
          <ServerCard server={server} isOpen={isOpen(place)} icons={icons} maps={maps} />
        ))}
      </div>
    ),
  );
};
