import { join, sep } from "node:path";
import type { Child } from "hono/jsx";
import { z } from "zod";
import { aside } from "../../../db/aside.ts";
import { moveFile } from "../../../network/received-file.ts";
import { isRefusal } from "../../../network/refusals.ts";
import { importFormats } from "../../../transfer/formats.ts";
import type { ImportOptions, ImportResult } from "../../../transfer/import.ts";
import { field, FieldError, submission } from "../../core/form.ts";
import { megabyte } from "../../core/panel.ts";
import type { Handler } from "../../core/route.ts";
import type { Visit } from "../../core/visit.ts";
import { words } from "../../text/staff/index.ts";
import { Checkbox, Field, Form, Select, type Options } from "../../ui/fields.tsx";
import { render } from "../../ui/layout.tsx";
import { Card, Facts } from "../../ui/parts.tsx";
import { optionalLength } from "../forms.tsx";
import { Submit } from "../parts.tsx";
import { tellOfRights } from "../telling.ts";
import { inScratchFolder } from "./scratch.ts";

const text = words.import;
const dateOrders = ["dmy", "mdy", "ymd"] as const;
const detected = (values: readonly string[]): Options => [
  ["", text.detect],
  ...values.map((value) => [value, value] as const),
];

function show(visit: Visit, result?: Child): Response | Promise<Response> {
  return render(
    visit,
    { title: words.menu.import, lead: text.lead, narrow: true },
    <>
      {result}
      <Card>
        <Form action="/staff/import" upload>
          <Field
            type="file"
            name="file"
            label={text.file}
            hint={text.fileHint(visit.panel.uploadBytes / megabyte)}
            required
          />
          <Checkbox name="dryRun" label={text.dryRun} />
          <Checkbox name="skipUnsupported" label={text.skip} />
          <details open={visit.problems.length > 0}>
            <summary>{text.more}</summary>
            <div class="fields">
              <Select name="format" label={text.format} options={detected(importFormats)} />
              <Field
                name="encoding"
                label={text.encoding}
                suggestions={["windows-1252", "windows-1251", "gbk", "shift_jis"]}
              />
              <Select name="dateOrder" label={text.dateOrder} options={detected(dateOrders)} />
              <Field name="length" label={text.length} />
              <Field name="ignoreColumn" label={text.ignore} />
            </div>
          </details>
          <Submit label={text.run} />
        </Form>
      </Card>
    </>,
  );
}

export const importPage: Handler = (visit) => show(visit);

const controlFor: Record<string, string | undefined> = {
  "skip-unsupported": text.skip,
  format: text.format,
  encoding: text.encoding,
  "date-order": text.dateOrder,
  length: text.length,
  "ignore-column": text.ignore,
};

/** The importer's messages name the file by its path, and options as the command line has them. */
function reworded(message: string, folder: string): string {
  return message
    .replaceAll(folder + sep, "")
    .replace(/(?:pass )?--([a-z-]+)/g, (whole, option: string) =>
      controlFor[option] ? `${whole.startsWith("pass") ? "set " : ""}“${controlFor[option]}”` : whole,
    );
}

function importUpload(visit: Visit, options: ImportOptions): Promise<ImportResult & { warnings: string[] }> {
  const { upload } = visit.body;
  if (!upload) throw new FieldError("file", words.common.chooseFile);
  return inScratchFolder(visit, async (folder) => {
    const { changesRights, importFiles } = await import("../../../transfer/import.ts");
    // The name helps to tell what the file holds.
    const path = join(folder, upload.name.replace(/[^\w.-]|^\.+/g, "_").slice(-100));
    await moveFile(upload, path);
    const result = await aside(visit.db, (db) => importFiles(db, visit.issuer, [path], options, () => {})).catch(
      (error: unknown) => {
        if (isRefusal(error)) error.message = reworded(error.message, folder);
        throw error;
      },
    );
    const warnings = !options.dryRun && changesRights(result) ? await tellOfRights(visit) : [];
    return { ...result, notes: result.notes.map((note) => reworded(note, folder)), warnings };
  });
}

/** Undefined leaves it to the importer. */
function chosen<Value extends string>(values: readonly Value[]): z.ZodType<Value | undefined> {
  return field.optional(40).transform((typed) => values.find((value) => value === typed));
}

export const runImport = submission({
  schema: z.object({
    dryRun: field.checkbox,
    skipUnsupported: field.checkbox,
    format: chosen(importFormats),
    encoding: field.optional(40).transform((name) => name || undefined),
    dateOrder: chosen(dateOrders),
    length: optionalLength,
    ignoreColumn: field.optional(200).transform((heading) => (heading ? [heading] : undefined)),
  }),
  page: importPage,
  async handle(options, visit) {
    const { files, notes, warnings } = await importUpload(visit, options);
    const [{ holds, added, present, skipped }] = files;
    return show(
      visit,
      <Card title={options.dryRun ? text.checked : text.result}>
        <Facts
          facts={[
            [text.holds, holds],
            [text.added, added],
            [text.present, present],
            [text.skipped, skipped],
          ]}
        />
        {notes.length + warnings.length > 0 && <pre>{[...warnings, ...notes].join("\n")}</pre>}
      </Card>,
    );
  },
});
