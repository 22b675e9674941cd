// The two boxes in which a new password is chosen.
import { hashNewPassword, longestPassword } from "../../network/passwords.ts";
import { field, FieldError } from "../core/form.ts";
import type { Visit } from "../core/visit.ts";
import { useVisit, type Html } from "../ui/context.ts";
import { Field } from "../ui/fields.tsx";

export const newPasswordFields = { password: field.password, again: field.password };

export function NewPassword(): Html {
  const { text, settings } = useVisit();
  const box = { type: "password", autocomplete: "new-password", required: true } as const;
  return (
    <>
      <Field {...box} name="password" label={text.reset.password} hint={text.reset.short(settings.shortestPassword)} />
      <Field {...box} name="again" label={text.reset.again} />
    </>
  );
}

export function hashOfChosen({ text, settings }: Visit, chosen: { password: string; again: string }): Promise<string> {
  const bytes = Buffer.byteLength(chosen.password);
  if (bytes < settings.shortestPassword) throw new FieldError("password", text.reset.short(settings.shortestPassword));
  if (bytes > longestPassword) throw new FieldError("password", text.reset.long(longestPassword));
  if (chosen.password !== chosen.again) throw new FieldError("again", text.reset.differs);
  return hashNewPassword(chosen.password, settings);
}
