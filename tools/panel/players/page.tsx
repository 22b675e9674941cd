import { toSteam2 } from "../../network/identity.ts";
import { playerRecord, type Listed, type PlayerRecord } from "../../network/lists/index.ts";
import type { PunishmentTable } from "../../network/punishments.ts";
import { found, type Handler } from "../core/route.ts";
import type { Visit } from "../core/visit.ts";
import { Name, Rows } from "../lists/cells.tsx";
import { playerTools } from "../staff/slots.tsx";
import { useVisit, type Html } from "../ui/context.ts";
import { render } from "../ui/layout.tsx";
import { Badge, Card, Facts, Link } from "../ui/parts.tsx";
import { idFacts } from "./ids.tsx";

/** Of the player that the address names, in any spelling. */
export async function askedRecord(visit: Visit): Promise<PlayerRecord> {
  const record = await playerRecord(visit.db, found(toSteam2(visit.param("player"))), visit.sight);
  if (visit.showsBlocks) return record;
  const names = record.names.filter((name) => record.bans.some((ban) => ban.name === name));
  return { ...record, names, comms: [], totalBlocks: 0, blocked: false };
}

export function Standing({ record: { banned, blocked } }: { record: PlayerRecord }): Html {
  const { player } = useVisit().text;
  return (
    <span class="actions">
      {banned && <Badge tone="bad">{player.banned}</Badge>}
      {blocked && <Badge tone="warn">{player.blocked}</Badge>}
      {!banned && !blocked && <Badge tone="good">{player.clear}</Badge>}
    </span>
  );
}

export function History(props: { table: PunishmentTable; rows: Listed[]; total: number; steamId: string }): Html {
  const { table, rows, total, steamId } = props;
  const { text } = useVisit();
  const all = total > rows.length && (
    <Link to={`/${table}`} query={{ search: steamId }}>
      {text.dashboard.all}
    </Link>
  );
  return (
    <Card title={`${text.nav[table]}: ${total}`} actions={all}>
      <Rows table={table} rows={rows} empty={text.dashboard.none} />
    </Card>
  );
}

export const showPlayer: Handler = async (visit) => {
  const { text } = visit;
  const record = await askedRecord(visit);
  const { steamId, names, addresses, refusedJoins } = record;
  const { actions, sections } = visit.isStaff ? await playerTools(visit, steamId) : {};
  const report = visit.settings.reportsEnabled && (
    <Link to="/report" query={{ steamId, name: names[0] }} button="quiet">
      {text.report.title}
    </Link>
  );
  return render(
    visit,
    { title: names[0]?.trim() || steamId, lead: <Standing record={record} />, actions: actions || report },
    <>
      <Card>
        <Facts
          facts={[
            ...idFacts(steamId, text),
            [
              text.player.names,
              names.length > 1 && names.map((name, place) => [place > 0 && ", ", <Name name={name} />]),
            ],
            [text.row.address, addresses.join(", ")],
            [text.dashboard.refusals, refusedJoins > 0 && `${refusedJoins}${record.moreRefusedJoins ? "+" : ""}`],
          ]}
        />
      </Card>
      <History table="bans" rows={record.bans} total={record.totalBans} steamId={steamId} />
      {visit.showsBlocks && <History table="comms" rows={record.comms} total={record.totalBlocks} steamId={steamId} />}
      {record.addressBans.length > 0 && (
        <Card title={text.player.addressBans}>
          <Rows table="bans" rows={record.addressBans} empty="" />
        </Card>
      )}
      {sections}
    </>,
  );
};
