// Which settings the page offers, in which section, and with which control.
import type { Child } from "hono/jsx";
import { z } from "zod";
import type { Settings } from "../../../network/settings.ts";
import { requireEmail } from "../../../network/text.ts";
import { field } from "../../core/form.ts";
import { requireWebhook } from "../../notices/discord.ts";
import { words } from "../../text/staff/index.ts";
import { Checkbox, Field, Select, TextArea } from "../../ui/fields.tsx";
import { linesOf } from "../forms.tsx";
import { Secret } from "../parts.tsx";

export type Offered = keyof typeof words.settings.labels;

export interface Control {
  schema: z.ZodType;
  show(labels: { name: string; label: string; hint?: string }, value: Settings[Offered]): Child;
  /** Never shown, and kept when it is left empty. */
  isSecret?: boolean;
}

const line = (schema: z.ZodType): Control => ({
  schema,
  show: (labels, value) => <Field {...labels} value={String(value)} autocomplete="off" />,
});
const secret = (schema: z.ZodType): Control => ({
  schema,
  isSecret: true,
  show: (labels, value) => <Secret {...labels} isSet={Boolean(value)} />,
});
const whole = (least: number, most: number): Control => ({
  schema: field.whole(least, most),
  show: (labels, value) => <Field {...labels} type="number" value={Number(value)} required />,
});
const area = (schema: z.ZodType): Control => ({
  schema,
  show: (labels, value) => <TextArea {...labels} value={[value].flat().join("\n")} />,
});
const box: Control = {
  schema: field.checkbox,
  show: (labels, value) => <Checkbox {...labels} checked={Boolean(value)} />,
};

const firstPage: Control = {
  schema: z.enum(Object.keys(words.settings.firstPages)),
  show: (labels, value) => (
    <Select {...labels} value={String(value)} options={Object.entries(words.settings.firstPages)} />
  ),
};

const minutes = whole(1, 366 * 24 * 60);

export type Section = keyof typeof words.settings.sections;

export const sections: Record<Section, Partial<Record<Offered, Control>>> = {
  site: {
    title: line(field.text(100)),
    logo: line(field.optional(190)),
    introTitle: line(field.optional(200)),
    introText: area(field.optional(60_000)),
    defaultPage: firstPage,
    dateFormat: line(field.text(64)),
    pageSize: whole(1, 100),
    customReasons: area(field.optional(10_000).transform(linesOf)),
  },
  privacy: {
    hideAdminNames: box,
    hideAddresses: box,
    hideAddressesFromJuniors: box,
    hideCountries: box,
    publicComments: box,
    publicExport: box,
  },
  features: { appealsEnabled: box, reportsEnabled: box, commsEnabled: box, kickAfterBan: box, rehashAdmins: box },
  "sign-in": {
    steamSignIn: box,
    passwordSignIn: box,
    shortestPassword: whole(1, 72),
    sessionMinutes: minutes,
    rememberedMinutes: minutes,
    steamSessionMinutes: minutes,
  },
  notices: {
    discordWebhook: secret(field.parsed((text) => text && requireWebhook(text))),
    smtpHost: line(field.optional(253)),
    smtpPort: whole(1, 65_535),
    smtpUser: line(field.optional(200)),
    smtpPassword: secret(field.password),
    smtpVerify: box,
    mailFrom: line(field.parsed((text) => text && requireEmail(text))),
    mailFromName: line(field.optional(100)),
    mailOnlyIssuer: box,
  },
};
