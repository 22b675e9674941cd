// How a ban or block is shown wherever it appears.
import type { Listed, RefusedJoin } from "../../network/lists/index.ts";
import type { PunishmentTable } from "../../network/punishments.ts";
import { useVisit, type Html } from "../ui/context.ts";
import { Badge, Link, Table, type Tone } from "../ui/parts.tsx";
import { termText, Time } from "../ui/time.tsx";

const tones: Record<Listed["state"], Tone> = { active: "bad", expired: "plain", lifted: "good" };

export function tableOf({ type }: Pick<Listed, "type">): PunishmentTable {
  return type === "mute" || type === "gag" ? "comms" : "bans";
}

export function pathOf(row: Listed): string {
  return `/${tableOf(row)}/${row.id}`;
}

/** A list keeps its size whatever was stored. The row's own page has the whole text. */
export function clipped(text: string, most: number): string {
  return text.length <= most ? text : `${text.slice(0, most).replace(/\p{Cs}$/u, "")}…`;
}

/** Isolated, since a name may hold marks that would turn the rest of the line around. */
export function Name({ name }: { name: string }): Html {
  return name.trim() ? <bdi>{clipped(name, 64)}</bdi> : <i>{useVisit().text.row.unnamed}</i>;
}

export function State({ row }: { row: Pick<Listed, "state"> }): Html {
  return <Badge tone={tones[row.state]}>{useVisit().text.states[row.state]}</Badge>;
}

export function Admin({ row }: { row: Listed }): Html | null {
  if (row.admin === null) return null;
  return (
    <Link to={`/${tableOf(row)}`} query={{ admin: row.adminId }}>
      {row.admin}
    </Link>
  );
}

function Player({ row }: { row: Listed }): Html {
  const { text } = useVisit();
  return (
    <>
      <Link to={pathOf(row)}>
        <Name name={row.name} />
      </Link>
      <small class="hint">{row.type === "ip" ? (row.ip ?? text.types.ip) : row.steamId}</small>
    </>
  );
}

interface RowsProps {
  table: PunishmentTable;
  rows: Listed[];
  empty: string;
  /** Gives each row a box that belongs to the form `bulk`. */
  selectable?: boolean;
}

export function Rows({ table, rows, empty, selectable = false }: RowsProps): Html {
  const { text, sight, body } = useVisit();
  const label = text.row;
  const box = ({ id }: Listed): Html => (
    <input
      type="checkbox"
      form="bulk"
      name="ids"
      value={id}
      aria-label={`#${id}`}
      checked={body.fields.ids?.includes(String(id))}
    />
  );
  return (
    <div class="punishments">
      <Table
        rows={rows}
        empty={empty}
        columns={[
          { label: label.player, kind: "main", cell: (row) => <Player row={row} /> },
          table === "comms" && { label: label.type, kind: "tight", cell: (row) => text.types[row.type] },
          { label: label.reason, kind: "wide", cell: (row) => clipped(row.reason, 100) },
          sight.adminNames && { label: label.admin, cell: (row) => <Admin row={row} /> },
          { label: label.length, kind: "tight", cell: (row) => termText(row.seconds, text) },
          { label: label.created, kind: "tight", cell: (row) => <Time at={row.created} /> },
          { label: label.state, kind: "tight", cell: (row) => <State row={row} /> },
          selectable && { label: label.select, kind: "tight", cell: box },
        ]}
      />
    </div>
  );
}

export function Refusals({ refusals, linked }: { refusals: RefusedJoin[]; linked?: boolean }): Html {
  const { text } = useVisit();
  if (refusals.length === 0) return <p class="empty">{text.dashboard.none}</p>;
  return (
    <ul class="feed">
      {refusals.map(({ banId, name, time }) => (
        <li>
          {linked ? (
            <Link to={`/bans/${banId}`}>
              <Name name={name} />
            </Link>
          ) : (
            <Name name={name} />
          )}
          <Time at={time} />
        </li>
      ))}
    </ul>
  );
}
