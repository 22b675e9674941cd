// The controls that bans' and blocks' forms share.
import { demoEndings } from "../../../network/demo-store.ts";
import { parseLength } from "../../../network/lengths.ts";
import { withinLimit } from "../../../network/rights.ts";
import { field } from "../../core/form.ts";
import { megabyte } from "../../core/panel.ts";
import { words } from "../../text/staff/index.ts";
import { useVisit, type Html } from "../../ui/context.ts";
import { Field, type Options } from "../../ui/fields.tsx";
import { termText } from "../../ui/time.tsx";

const { sentence } = words;

export const longestReason = 1000;
export const reasonField = field.text(longestReason);

export function typeOptions(...types: (keyof typeof sentence.types)[]): Options {
  return types.map((type) => [type, sentence.types[type]]);
}

export function LengthField({ value, required = true }: { value?: string; required?: boolean }): Html {
  const { account, text } = useVisit();
  const limit = account?.longestBan;
  return (
    <Field
      name="length"
      label={sentence.length}
      value={value}
      required={required}
      autocomplete="off"
      suggestions={sentence.lengths.filter((length) => withinLimit(limit, parseLength(length)))}
      hint={limit ? sentence.limitHint(termText(limit, text)) : sentence.lengthHint}
    />
  );
}

export function ReasonField({
  value,
  required = true,
  hint = sentence.reasonHint,
}: {
  value?: string;
  required?: boolean;
  hint?: string;
}): Html {
  const suggestions = [...useVisit().settings.customReasons, ...sentence.reasons];
  return <Field name="reason" label={sentence.reason} autocomplete="off" {...{ value, required, hint, suggestions }} />;
}

export function DemoField(): Html {
  const hint = sentence.demoHint(demoEndings, useVisit().panel.uploadBytes / megabyte);
  return <Field type="file" name="demo" label={sentence.demo} accept={demoEndings.join()} hint={hint} />;
}
