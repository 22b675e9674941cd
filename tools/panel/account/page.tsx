import type { AdminRow } from "../../network/accounts.ts";
import { listApiTokens, type ApiToken } from "../../network/api-tokens.ts";
import { describeFlags } from "../../network/flags.ts";
import type { Visit } from "../core/visit.ts";
import { NewPassword } from "../sign-in/new-password.tsx";
import { accountText as text } from "../text/account.ts";
import { useVisit, type Html } from "../ui/context.ts";
import { Field, Form, Select } from "../ui/fields.tsx";
import { render } from "../ui/layout.tsx";
import { Card, Facts, Link, Table } from "../ui/parts.tsx";
import { termText, Time } from "../ui/time.tsx";

export function ownRow({ db, account }: Visit): Promise<AdminRow> {
  return db.table("admins").where("aid", account!.aid).first();
}

function Rights(): Html {
  const visit = useVisit();
  const { steamId, permissions, flags, immunity, longestBan } = visit.account!;
  const inWords = permissions.map((name) => name.replace(/[A-Z]/g, " $&").toLowerCase());
  return (
    <Card title={text.rights}>
      <Facts
        facts={[
          [text.steamId, steamId],
          [text.permissions, inWords.join(", ") || text.none],
          [text.flags, describeFlags(flags) || text.none],
          [text.immunity, immunity],
          [text.longestBan, longestBan ? termText(longestBan, visit.text) : null],
        ]}
      />
    </Card>
  );
}

function Tokens({ tokens }: { tokens: ApiToken[] }): Html {
  const visit = useVisit();
  const moment = (at: string | null): Html | string => (at ? <Time at={at} /> : text.never);
  const lifetimes = [30, 90, 365].map((days) => [days, termText(days * 86400, visit.text)] as const);
  return (
    <Card title={text.tokens}>
      <p class="muted">
        {text.tokensHint} <Link to="/api">{text.apiLink}</Link>
      </p>
      <Table
        rows={tokens}
        empty={text.noTokens}
        columns={[
          { label: text.token.name, kind: "main", cell: (token) => token.name },
          { label: text.token.start, cell: (token) => <code>{token.prefix}</code> },
          { label: text.token.used, cell: (token) => moment(token.lastUsed) },
          { label: text.token.expires, cell: (token) => moment(token.expires) },
          {
            label: text.token.action,
            kind: "tight",
            cell: (token) => (
              <Form action={`/account/tokens/${token.id}/revoke`} inline>
                <button class="button quiet small">{text.revoke}</button>
              </Form>
            ),
          },
        ]}
      />
      <Form action="/account/tokens" inline>
        <Field name="name" label={text.tokenName} maxlength={64} required />
        <Select name="days" label={text.token.expires} options={[...lifetimes, [0, text.never]]} value={365} />
        <button class="button">{text.addToken}</button>
      </Form>
    </Card>
  );
}

export async function accountPage(visit: Visit, newToken?: string): Promise<Response> {
  const { aid, name, email } = visit.account!;
  const row = await ownRow(visit);
  const tokens = await listApiTokens(visit.db, aid);
  const present = row.password !== "" && (
    <Field name="present" label={text.present} type="password" autocomplete="current-password" required />
  );
  const { emailLabel } = visit.text.form;
  return render(
    visit,
    { title: text.title, lead: name },
    <>
      {newToken && (
        <div class="flash done stack" role="status">
          {text.newToken}
          <code class="token">{newToken}</code>
        </div>
      )}
      <div class="columns">
        <div class="stack">
          <Rights />
          <Card title={text.gamePassword}>
            <Form action="/account/game-password">
              <Field
                name="gamePassword"
                label={visit.text.reset.password}
                hint={text.gamePasswordHint(Boolean(row.srv_password))}
                type="password"
                autocomplete="off"
              />
              {present}
              <button class="button">{text.saveGamePassword}</button>
            </Form>
          </Card>
          <Card title={text.sessions}>
            <p class="muted">{text.sessionsHint}</p>
            <Form action="/account/sign-out-everywhere">
              <button class="button quiet">{text.signOutAll}</button>
            </Form>
          </Card>
        </div>
        <div class="stack">
          {visit.settings.passwordSignIn && (
            <Card title={text.password}>
              <Form action="/account/password">
                {present}
                <NewPassword />
                <button class="button">{text.changePassword}</button>
              </Form>
            </Card>
          )}
          <Card title={emailLabel}>
            <Form action="/account/email">
              <Field name="email" label={emailLabel} type="email" autocomplete="email" value={email} required />
              {present}
              <button class="button">{text.changeEmail}</button>
            </Form>
          </Card>
        </div>
      </div>
      <Tokens tokens={tokens} />
    </>,
  );
}
