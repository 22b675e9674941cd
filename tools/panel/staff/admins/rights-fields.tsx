// The controls for what an admin or a group holds, and their schemas.
import { z } from "zod";
import { allFlags, describeFlags } from "../../../network/flags.ts";
import { formatLength } from "../../../network/lengths.ts";
import { permissions, type Permission } from "../../../network/permissions.ts";
import { parseImmunity } from "../../../network/text.ts";
import { field } from "../../core/form.ts";
import { words } from "../../text/staff/index.ts";
import type { Html } from "../../ui/context.ts";
import { Checkbox, Checkboxes, Field } from "../../ui/fields.tsx";
import { optionalLength } from "../forms.tsx";

const { rights } = words;

export const webRights = {
  permissions: field.list(z.enum(permissions)),
  longestBan: optionalLength.transform((seconds) => seconds || null),
};

export const gameRights = {
  /** Letters that stand apart cannot be taken for a flag's name. */
  flags: field
    .list(z.enum([...allFlags]))
    .transform((letters) => [...allFlags].filter((letter) => letters.includes(letter)).join()),
  immunity: field.parsed((text) => parseImmunity(text || "0")),
};

export function PermissionBoxes({ held = [] }: { held?: Permission[] }): Html {
  return (
    <>
      {Object.entries(rights.permissions).map(([subject, labels]) => (
        <fieldset>
          <legend>{subject}</legend>
          <div class="checks">
            {Object.entries(labels).map(([permission, label]) => (
              <Checkbox
                name="permissions"
                value={permission}
                label={label}
                checked={held.includes(permission as Permission)}
              />
            ))}
          </div>
        </fieldset>
      ))}
    </>
  );
}

export function LimitField({ seconds }: { seconds?: number | null }): Html {
  return (
    <Field
      name="longestBan"
      label={rights.limit}
      hint={rights.limitHint}
      value={seconds ? formatLength(seconds) : ""}
    />
  );
}

export function FlagBoxes({ flags = "", hint }: { flags?: string; hint?: string }): Html {
  const options = [...allFlags].map((letter) => [letter, `${describeFlags(letter)} (${letter})`] as const);
  return <Checkboxes name="flags" label={rights.flags} hint={hint} options={options} checked={[...flags]} />;
}

export function ImmunityField({ immunity = 0 }: { immunity?: number }): Html {
  return <Field type="number" name="immunity" label={rights.immunity} value={immunity} />;
}

export function permissionSummary(held: Permission[]): string {
  return held.includes("owner") ? rights.owner : held.length > 0 ? rights.count(held.length) : "";
}
