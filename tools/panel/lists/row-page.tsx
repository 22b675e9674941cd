// The page of one ban or block.
import { listComments, type Comment } from "../../network/comments.ts";
import { punishmentDetails, type Details } from "../../network/lists/index.ts";
import type { PunishmentTable } from "../../network/punishments.ts";
import { found, type Handler } from "../core/route.ts";
import type { Visit } from "../core/visit.ts";
import { idFacts } from "../players/ids.tsx";
import { punishmentTools } from "../staff/slots.tsx";
import { useVisit, type Html } from "../ui/context.ts";
import { render } from "../ui/layout.tsx";
import { Card, Facts, Link, Prose } from "../ui/parts.tsx";
import { termText, Time } from "../ui/time.tsx";
import { Admin, Refusals, State } from "./cells.tsx";

export function publicComments({ db, sight }: Visit, table: PunishmentTable, id: number): Promise<Comment[]> {
  return sight.comments
    ? listComments(db, table === "bans" ? "ban" : "block", id, sight.adminNames)
    : Promise.resolve([]);
}

function Sentence({ row }: { row: Details }): Html {
  const { text } = useVisit();
  const label = text.row;
  const demo = row.demo && (
    <Link to="/getdemo.php" query={{ type: "B", id: row.id }}>
      {row.demo}
    </Link>
  );
  return (
    <Card title={text.types[row.type]} actions={<State row={row} />}>
      <Facts
        facts={[
          [label.reason, row.reason && <Prose text={row.reason} />],
          [label.length, termText(row.seconds, text)],
          [label.created, <Time at={row.created} />],
          [label.ends, row.ends && <Time at={row.ends} />],
          [label.admin, row.admin && <Admin row={row} />],
          [label.server, row.server === 0 ? label.web : [row.serverAddress, row.game].filter(Boolean).join(" · ")],
          [label.demo, demo],
          [label.lifted, row.lifted && <Time at={row.lifted} />],
          [label.liftedBy, row.liftedBy],
          [label.liftReason, row.liftReason && <Prose text={row.liftReason} />],
        ]}
      />
    </Card>
  );
}

function Person({ row }: { row: Details }): Html {
  const { text, showsBlocks } = useVisit();
  const record = row.steam64 && (
    <Link to={`/players/${row.steam64}`} button="quiet" small>
      {text.player.history}
    </Link>
  );
  return (
    <Card title={text.row.player} actions={record}>
      <Facts
        facts={[
          [text.row.name, row.name.trim() && <bdi>{row.name}</bdi>],
          ...idFacts(row.steamId, text),
          [text.row.address, row.ip],
          [text.row.country, row.country && new Intl.DisplayNames(text.language, { type: "region" }).of(row.country)],
          [text.nav.bans, row.steam64 && row.playerBans],
          [text.nav.comms, showsBlocks && row.steam64 && row.playerBlocks],
        ]}
      />
    </Card>
  );
}

function Comments({ comments }: { comments: Comment[] }): Html {
  return (
    <Card title={useVisit().text.row.comments}>
      {comments.map(({ text, author, created }) => (
        <div>
          <Prose text={text} />
          <small class="hint">
            {author && `${author} · `}
            <Time at={created} />
          </small>
        </div>
      ))}
    </Card>
  );
}

function appealButton(visit: Visit, table: PunishmentTable, row: Details): Html | false {
  if (visit.isStaff || row.state !== "active" || !visit.settings.appealsEnabled) return false;
  const isForOwnPage = table === "comms";
  return (
    <Link to={isForOwnPage ? "/me" : "/appeal"} query={{ ban: !isForOwnPage && row.id }} button="primary">
      {visit.text.appeal.button}
    </Link>
  );
}

export function showRow(table: PunishmentTable): Handler {
  return async (visit) => {
    const { db, sight, text, id } = visit;
    const row = found(await punishmentDetails(db, table, id, sight));
    const { actions, sections } = visit.isStaff ? await punishmentTools(visit, table, row) : {};
    const comments = sections ? [] : await publicComments(visit, table, id);
    return render(
      visit,
      {
        title: row.name.trim() || text.row.unnamed,
        lead: text.row.numbered[table](id),
        actions: actions || appealButton(visit, table, row),
      },
      <>
        <div class="columns">
          <Sentence row={row} />
          <div class="stack">
            <Person row={row} />
            {row.refusedJoins > 0 && (
              <Card title={`${text.dashboard.refusals}: ${row.refusedJoins}`}>
                <Refusals refusals={row.refusals} />
              </Card>
            )}
          </div>
        </div>
        {comments.length > 0 && <Comments comments={comments} />}
        {sections}
      </>,
    );
  };
}
