// What a request ends with when it cannot be served.
import { isOutage, isUnstorableText } from "../../db/errors.ts";
import { Forbidden, isRefusal, Missing } from "../../network/refusals.ts";
import { sentence } from "../text/index.ts";
import { render } from "../ui/layout.tsx";
import { salvageForm } from "./body.ts";
import { Halt, isApiPath } from "./route.ts";
import type { Visit } from "./visit.ts";

type Status = Halt["status"] | 422 | 500 | 503;

async function respond(visit: Visit, status: Status, message: string): Promise<Response> {
  const { failure } = visit.text;
  const isApi = isApiPath(visit.path);
  if (isApi && status === 401) visit.context.header("www-authenticate", "Bearer");
  if (isApi) return visit.context.json({ error: { status, message } }, status);
  const titles: Partial<Record<Status, string>> = failure.titles;
  if (status === 401 || status === 503) await salvageForm(visit);
  // What was typed is repeated, since a browser may not keep it. Passwords and tokens never are.
  const typed = Object.entries(visit.body.fields).filter(([name]) => /^(reason|text|answer|comment)$/.test(name));
  visit.problems = [];
  visit.context.status(status);
  return render(
    visit,
    { title: titles[status] ?? failure.refused },
    <section class="card narrow">
      <p>{message}</p>
      {typed.length > 0 && <h2>{failure.typed}</h2>}
      {typed.map(([, [text]]) => (
        <p class="quote">{text}</p>
      ))}
      <p>
        <a href={visit.url("/dashboard")}>{failure.home}</a>
      </p>
    </section>,
  );
}

export async function failurePage(visit: Visit, error: unknown): Promise<Response> {
  const { failure } = visit.text;
  if (error instanceof Halt) {
    if (error.retrySeconds) visit.context.header("retry-after", String(error.retrySeconds));
    return respond(visit, error.status, error.message || (error.status === 404 ? failure.notFound : failure.forbidden));
  }
  if (error instanceof Forbidden) {
    return visit.logRefusal(error.message).then(
      () => respond(visit, 403, sentence(error.message)),
      (fault) => failurePage(visit, fault),
    );
  }
  const place = `${visit.context.req.method} ${visit.route?.path ?? "(no route)"}`;
  if (isOutage(error)) {
    visit.panel.log(`${place}: the database does not answer (${(error as NodeJS.ErrnoException).code ?? "time-out"})`);
    visit.context.header("retry-after", "10");
    return respond(visit, 503, failure.outage);
  }
  if (isUnstorableText(error)) return respond(visit, 422, visit.text.form.unstorable);
  if (isRefusal(error)) return respond(visit, error instanceof Missing ? 404 : 422, sentence(error.message));
  visit.panel.log(`${place}: ${(error as Error).stack ?? error}`);
  return respond(visit, 500, failure.fault);
}
