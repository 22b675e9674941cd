// The pieces that staff pages share.
import type { Child, PropsWithChildren } from "hono/jsx";
import { toSteam64, toSteam2 } from "../../network/identity.ts";
import { words } from "../text/staff/index.ts";
import type { Html } from "../ui/context.ts";
import { Checkbox, Field, Form } from "../ui/fields.tsx";
import { Link } from "../ui/parts.tsx";

/** A form that is one button. */
export function Action(props: PropsWithChildren<{ action: string; look?: string }>): Html {
  return (
    <Form action={props.action} inline>
      <button class={`button ${props.look ?? "quiet"}`}>{props.children}</button>
    </Form>
  );
}

/** Opens before it can be pressed, which takes the place of a dialog. */
export function Deletion({ action, hint }: { action: string; hint: string }): Html {
  return (
    <details class="deletion">
      <summary>{words.common.remove}</summary>
      <Form action={action}>
        <p class="hint">{hint}</p>
        <button class="button danger small">{words.common.removeForGood}</button>
      </Form>
    </details>
  );
}

export function Submit({
  label = words.common.save,
  cancel,
  danger,
}: {
  label?: string;
  cancel?: string;
  danger?: boolean;
}): Html {
  return (
    <div class="actions">
      <button class={danger ? "button danger" : "button"}>{label}</button>
      {cancel && (
        <Link to={cancel} button="quiet">
          {words.common.cancel}
        </Link>
      )}
    </div>
  );
}

/** A stored secret is never sent to the browser. `secretFrom` reads the two controls. */
export function Secret({
  name,
  label,
  hint,
  isSet,
}: {
  name: string;
  label: string;
  hint?: string;
  isSet: boolean;
}): Html {
  return (
    <div class="field">
      <Field
        type="password"
        autocomplete="new-password"
        name={name}
        label={label}
        hint={isSet ? words.common.keepsSecret : hint}
      />
      {isSet && <Checkbox name="clear" value={name} label={words.common.clearSecret(label)} />}
    </div>
  );
}

export function playerPath(steamId: string | null | undefined): string | undefined {
  const valid = toSteam2(steamId ?? "");
  return valid && `/players/${toSteam64(valid)}`;
}

/** Plain text where there is no page to go to. */
export function MaybeLink({ to, children }: { to: string | false | undefined; children: Child }): Html {
  return to ? <Link to={to}>{children}</Link> : <>{children}</>;
}
