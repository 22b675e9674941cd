// A live server's players. Every action goes by user ID or Steam ID, never by name.
import { z } from "zod";
import { send } from "../../../live/notices.ts";
import { kickCommand, messageCommand, playersOn, type OnlinePlayer } from "../../../live/players.ts";
import { withRcon, type Rcon } from "../../../live/rcon.ts";
import { recordKick, recordMessage } from "../../../network/console.ts";
import { isRelayAddress, toSteam64 } from "../../../network/identity.ts";
import { addressOf, requireServerNumbered, type ServerRow } from "../../../network/servers.ts";
import { field, submission } from "../../core/form.ts";
import type { Handler } from "../../core/route.ts";
import type { Visit } from "../../core/visit.ts";
import { words } from "../../text/staff/index.ts";
import { useVisit, type Html } from "../../ui/context.ts";
import { Form } from "../../ui/fields.tsx";
import { render } from "../../ui/layout.tsx";
import { Card, Link } from "../../ui/parts.tsx";
import { rowNumber } from "../forms.tsx";
import { MaybeLink, playerPath } from "../parts.tsx";

const { players, sentence, common } = words;
const longestText = 100;

/** A socket's errors become plain refusals, so that none is taken for the database's. */
async function onServer<T>({ panel }: Visit, server: ServerRow, work: (rcon: Rcon) => Promise<T>): Promise<T> {
  if (!server.rcon) throw new Error(players.noRcon);
  return withRcon(server, panel.serverSeconds, work).catch((error: Error) => {
    throw new Error(error.message);
  });
}

function PlayerCard({ base, player }: { base: string; player: OnlinePlayer }): Html {
  const visit = useVisit();
  const { name, steamId, gameId, userId } = player;
  const ip = visit.sight.addresses && player.ip && !isRelayAddress(player.ip) ? player.ip : undefined;
  const mayAct = visit.may("addBans");
  return (
    <Card title={<MaybeLink to={playerPath(steamId)}>{name || common.unnamed}</MaybeLink>}>
      <p class="muted">{[gameId, ip].filter(Boolean).join(" · ")}</p>
      {steamId && (
        <div class="actions">
          {mayAct && (
            <Link to="/staff/bans/new" query={{ players: steamId, name, ip }} button="danger">
              {sentence.ban}
            </Link>
          )}
          {visit.mayOpen("/staff/comms/new") && (
            <Link to="/staff/comms/new" query={{ players: steamId, name }} button="quiet">
              {sentence.block}
            </Link>
          )}
          <a href={`https://steamcommunity.com/profiles/${toSteam64(steamId)}`} rel="noreferrer">
            {players.profile}
          </a>
        </div>
      )}
      <details>
        <summary>{mayAct ? players.more : players.message}</summary>
        <Form action={`${base}/message`}>
          <input type="hidden" name="userId" value={userId} />
          <input type="hidden" name="gameId" value={gameId} />
          <div class="field">
            <label for={`text-${userId}`}>{players.text}</label>
            <input
              id={`text-${userId}`}
              name="text"
              maxlength={longestText}
              value={visit.body.fields.userId?.[0] === userId ? visit.body.fields.text?.[0] : undefined}
            />
          </div>
          <div class="actions">
            <button class="button quiet">{players.message}</button>
            {mayAct && (
              <button class="button danger" formaction={visit.url(`${base}/kick`)}>
                {players.kick}
              </button>
            )}
          </div>
        </Form>
      </details>
    </Card>
  );
}

export const playersPage: Handler = async (visit) => {
  const server = await requireServerNumbered(visit.db, visit.id);
  const base = `/staff/servers/${server.sid}`;
  const online = await onServer(visit, server, playersOn).catch((error: Error) => error);
  const humans = online instanceof Error ? [] : online.filter(({ gameId }) => gameId !== "BOT");
  return render(
    visit,
    {
      title: players.title(addressOf(server)),
      actions: (
        <Link to={`${base}/players`} button="quiet">
          {players.refresh}
        </Link>
      ),
    },
    humans.length > 0 ? (
      <div class="players">
        {humans.map((player) => (
          <PlayerCard base={base} player={player} />
        ))}
      </div>
    ) : (
      <Card>
        <p class="empty">{online instanceof Error ? players.unreachable(online.message) : players.empty}</p>
      </Card>
    ),
  );
};

const acts = {
  kick: {
    text: field.optional(longestText).transform((text) => text || players.kickReason),
    record: recordKick,
    command: kickCommand,
    done: players.kicked,
  },
  message: { text: field.text(longestText), record: recordMessage, command: messageCommand, done: players.messaged },
};

export function acting(act: keyof typeof acts): Handler {
  const { text, record, command, done } = acts[act];
  return submission({
    schema: z.object({ userId: rowNumber, gameId: field.text(64), text }),
    page: playersPage,
    async handle(values, visit) {
      const server = await requireServerNumbered(visit.db, visit.id);
      const online = await onServer(visit, server, playersOn);
      // User IDs start again when the server does, so the Steam ID must still be the same too.
      const player = online.find(({ userId, gameId }) => Number(userId) === values.userId && gameId === values.gameId);
      if (!player) throw new Error(players.left);
      await visit.change((change) => record(change, server, player, values.text));
      await onServer(visit, server, (rcon) => send(rcon, command(player, values.text)));
      return visit.redirect(`/staff/servers/${server.sid}/players`, { kind: "done", text: done(player.name) });
    },
  });
}
