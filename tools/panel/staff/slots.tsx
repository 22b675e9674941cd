// What staff see on the public pages. Each is asked for only when the visitor is staff.
import type { Child } from "hono/jsx";
import { subjectOf } from "../../network/amend.ts";
import { listComments } from "../../network/comments.ts";
import { toSteam2 } from "../../network/identity.ts";
import { listNotes } from "../../network/notes.ts";
import type { Punishment, PunishmentTable } from "../../network/punishments.ts";
import { reachesRow } from "../../network/rights.ts";
import type { ServerRow } from "../../network/servers.ts";
import { trustOf } from "../../network/trust.ts";
import type { Query, Visit } from "../core/visit.ts";
import { words } from "../text/staff/index.ts";
import { useVisit, type Html } from "../ui/context.ts";
import { Link } from "../ui/parts.tsx";
import { Comments, Notes } from "./remarks/sections.tsx";
import { TrustCard } from "./trust.tsx";

const { sentence, common } = words;

/** The second row of the menu. An entry shows only to those whom the route table lets in. */
export function staffMenu(_visit: Visit): { path: string; label: string }[] {
  return Object.entries(words.menu).map(([page, label]) => ({
    path: page === "overview" ? "/staff" : `/staff/${page}`,
    label,
  }));
}

export function AddLinks({ tables, query }: { tables: PunishmentTable[]; query?: Query }): Html {
  const visit = useVisit();
  const allowed = tables.filter((table) => visit.mayOpen(`/staff/${table}/new`));
  return (
    <>
      {allowed.map((table, place) => (
        <Link to={`/staff/${table}/new`} query={query} button={place === 0 ? "primary" : "quiet"}>
          {words[table].add}
        </Link>
      ))}
    </>
  );
}

/** Beside a list's heading; and under the list, a form whose id is `bulk`, which the rows' boxes named `ids` join. */
export function listTools(visit: Visit, table: PunishmentTable): { actions?: Child; bulk?: Child } {
  const acts = Object.entries({ lift: sentence.lift, edit: common.edit, delete: common.remove }).filter(([act]) =>
    visit.mayOpen(`/staff/${table}/${act}`),
  );
  // It changes nothing: each button leads to a page that shows the rows and asks.
  const bulk = (
    <form id="bulk" class="inline" action={visit.url(`/${table}`)}>
      <span class="muted">{sentence.ticked}</span>
      {acts.map(([act, label]) => (
        <button class="button quiet small" formaction={visit.url(`/staff/${table}/${act}`)}>
          {label}
        </button>
      ))}
    </form>
  );
  return { actions: <AddLinks tables={[table]} />, bulk: acts.length > 0 ? bulk : undefined };
}

/** Beside the heading of a ban or block, and under it in place of the public comments. */
export async function punishmentTools(
  visit: Visit,
  table: PunishmentTable,
  row: Punishment,
): Promise<{ actions?: Child; sections?: Child }> {
  const { db, account } = visit;
  const { id } = row;
  const isActive = row.state === "active";
  const mayLift = isActive && (await reachesRow(db, account, "lift", table, id));
  const mayEdit = await reachesRow(db, account, "edit", table, id);
  const mayBlock = table === "bans" && toSteam2(row.steamId ?? "") && visit.mayOpen("/staff/comms/new");
  const comments = await listComments(db, subjectOf[table], id, true);
  const actions = (
    <>
      {mayLift && (
        <Link to={`/staff/${table}/lift`} query={{ ids: id }} button="primary">
          {sentence.lift}
        </Link>
      )}
      {mayEdit && (
        <Link to={`/staff/${table}/${id}/edit`} button="quiet">
          {common.edit}
        </Link>
      )}
      {!isActive && visit.may("addBans") && (
        <Link to={`/staff/${table}/new`} query={{ [table]: id }} button="quiet">
          {table === "bans" ? sentence.banAgain : sentence.blockAgain}
        </Link>
      )}
      {mayBlock && (
        <Link to="/staff/comms/new" query={{ bans: id }} button="quiet">
          {sentence.block}
        </Link>
      )}
      {visit.may("deleteBans") && (
        <Link to={`/staff/${table}/delete`} query={{ ids: id }} button="quiet">
          {common.remove}
        </Link>
      )}
    </>
  );
  return { actions, sections: <Comments subject={subjectOf[table]} id={id} comments={comments} /> };
}

export async function playerTools(visit: Visit, steamId: string): Promise<{ actions?: Child; sections?: Child }> {
  const notes = await listNotes(visit.db, steamId);
  const trust = await trustOf(visit.db, steamId);
  return {
    actions: <AddLinks tables={["bans", "comms"]} query={{ players: steamId }} />,
    sections: (
      <>
        {trust && <TrustCard trust={trust} />}
        <Notes steamId={steamId} notes={notes} />
      </>
    ),
  };
}

/** On a live server's card. */
export function serverTools(_visit: Visit, server: ServerRow): Child {
  return (
    server.rcon !== "" && (
      <Link to={`/staff/servers/${server.sid}/players`} button="quiet">
        {words.players.open}
      </Link>
    )
  );
}
