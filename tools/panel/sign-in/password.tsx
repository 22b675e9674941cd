import { z } from "zod";
import { accountOf } from "../../network/accounts.ts";
import { writeLog } from "../../network/change.ts";
import { adminNamed, isKnownAt, provesAdmin } from "../../network/sign-in.ts";
import { forgiveTry } from "../../network/throttle.ts";
import { field, submission } from "../core/form.ts";
import { limitFor, limitHere, throttle } from "../core/limits.ts";
import type { Handler } from "../core/route.ts";
import { Checkbox, Field, Form, Hidden } from "../ui/fields.tsx";
import { render } from "../ui/layout.tsx";
import { Card, Link } from "../ui/parts.tsx";
import { enter, safePath } from "./enter.ts";

export const signInPage: Handler = (visit) => {
  const { signIn: text, nav } = visit.text;
  const { steamSignIn, passwordSignIn } = visit.settings;
  const next = visit.query.get("next");
  return render(
    visit,
    { title: nav.signIn, narrow: true },
    <>
      {steamSignIn && (
        <Card title={text.players}>
          <p class="muted">{text.steamHint}</p>
          <Link to="/login/steam" query={{ next }} button="primary">
            {text.steam}
          </Link>
        </Card>
      )}
      {next === "/me" && visit.mayOpen("/appeal") && <Link to="/appeal">{text.withoutSteam}</Link>}
      {passwordSignIn && (
        <Card title={text.staff}>
          <Form action="/login">
            <Hidden name="next" value={next} />
            <Field name="name" label={text.name} autocomplete="username" required />
            <Field name="password" label={text.password} type="password" autocomplete="current-password" required />
            <Checkbox name="remember" label={text.remember} />
            <div class="actions spread">
              <button class="button">{nav.signIn}</button>
              <Link to="/lost-password">{text.lost}</Link>
            </div>
          </Form>
        </Card>
      )}
      {!steamSignIn && !passwordSignIn && <p class="flash warning">{text.allOff}</p>}
    </>,
  );
};

export const signIn = submission({
  schema: z.object({
    name: field.text(128),
    password: field.password,
    remember: field.checkbox,
    next: z.string().optional(),
  }),
  page: signInPage,
  async handle({ name, password, remember, next }, visit) {
    const { db, settings } = visit;
    const row = await adminNamed(db, name);
    // Counted before the check, so that guesses sent all at once are limited too.
    const who = row ? `admin ${row.aid}` : `name ${name.toLowerCase()}`;
    const limits = [limitHere(visit, "anyPasswordHere"), limitHere(visit, "passwordHere", who)];
    if (!(await isKnownAt(db, row?.aid ?? -2, visit.address))) limits.push(limitFor("passwordAnywhere", who));
    for (const limit of limits) await throttle(visit, limit);

    if (!(await provesAdmin(db, row, password)) || !row) {
      // An unknown name is not logged, since it is often a password in the wrong box.
      const message = row ? `A wrong password for admin ${row.aid}.` : "An unknown name.";
      await writeLog(db, visit.issuer, { type: "warning", title: "Sign-in Failed", message });
      throw new Error(visit.text.signIn.wrong);
    }
    for (const limit of limits) await forgiveTry(db, limit);
    const minutes = remember ? settings.rememberedMinutes : settings.sessionMinutes;
    await enter(visit, { account: await accountOf(db, row), method: "a password", minutes, remember });
    return visit.redirect(safePath(next, "/dashboard"));
  },
});
