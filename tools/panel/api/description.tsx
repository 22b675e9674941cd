// The API as OpenAPI and as a page, both made from the route table.
import { z } from "zod";
import type { Handler, Need, Route } from "../core/route.ts";
import type { Visit } from "../core/visit.ts";
import { apiText as text } from "../text/account.ts";
import { render } from "../ui/layout.tsx";
import { Badge, Card, Link, Table } from "../ui/parts.tsx";
import { descriptions, type Description } from "./operation.ts";
import { failure } from "./shapes.ts";

type Operation = Route & Description;

function operationsOf(visit: Visit): Operation[] {
  return visit.routes.flatMap((route) => {
    const description = descriptions.get(route.handle);
    return description && visit.offers(route) ? [{ ...route, ...description }] : [];
  });
}

function needText(needs: Need): string {
  return needs === "anyone"
    ? text.anyone
    : typeof needs === "string"
      ? text.anyToken
      : text.tokenWith(needs.join(" or "));
}

const templateOf = ({ path }: Route): string => path.replace(/:(\w+)/g, "{$1}");

function schemaOf(shape: z.ZodType, io: "input" | "output"): z.core.JSONSchema.BaseSchema {
  const { $schema: _, ...schema } = z.toJSONSchema(shape, { io });
  return schema;
}

const json = (shape: z.ZodType, io: "input" | "output"): object => ({
  "application/json": { schema: schemaOf(shape, io) },
});

function described(operation: Operation): object {
  const { method, path, needs, summary, input, reply, status = 200 } = operation;
  const inPath = [...path.matchAll(/:(\w+)/g)].map(([, name]) => ({
    name,
    in: "path",
    required: true,
    schema: { type: name === "id" ? "integer" : "string" },
  }));
  const inQuery = Object.entries((method === "GET" && input && schemaOf(input, "input").properties) || {});
  return {
    operationId:
      method.toLowerCase() +
      path.slice("/api/v1".length).replace(/\/:?(\w)/g, (_, first: string) => first.toUpperCase()),
    summary,
    description: needText(needs),
    security: needs === "anyone" ? [{}, { token: [] }] : [{ token: [] }],
    parameters: [...inPath, ...inQuery.map(([name, schema]) => ({ name, in: "query", schema }))],
    ...(method === "POST" && input && { requestBody: { required: true, content: json(input, "input") } }),
    responses: {
      [status]: { description: summary, content: json(reply, "output") },
      default: { $ref: "#/components/responses/failure" },
    },
  };
}

export const sendOpenApi: Handler = (visit) => {
  const paths: Record<string, Record<string, object>> = {};
  for (const operation of operationsOf(visit))
    (paths[templateOf(operation)] ??= {})[operation.method.toLowerCase()] = described(operation);
  return visit.json({
    openapi: "3.1.0",
    info: { title: `${visit.settings.title} API`, version: "1", description: text.lead },
    servers: [{ url: visit.link("/").slice(0, -1) }],
    paths,
    components: {
      securitySchemes: { token: { type: "http", scheme: "bearer" } },
      responses: { failure: { description: text.failure, content: json(failure, "output") } },
    },
  });
};

export const showApi: Handler = (visit) => {
  const actions = (
    <Link to="/api/v1/openapi.json" button="quiet">
      {text.openApi}
    </Link>
  );
  return render(
    visit,
    { title: "API", lead: text.lead, actions },
    <>
      <Card title={text.tryIt}>
        <pre>{`curl '${visit.link("/api/v1/bans", { state: "active", limit: 5 })}'`}</pre>
        <p>{text.tokens}</p>
        <pre>{`curl -H 'Authorization: Bearer TOKEN' ${visit.link("/api/v1/me")}`}</pre>
      </Card>
      <Card>
        <Table
          rows={operationsOf(visit)}
          empty=""
          columns={[
            {
              label: text.request,
              kind: "main",
              cell: (row) => [
                <Badge tone={row.method === "GET" ? "good" : "warn"}>{row.method}</Badge>,
                " ",
                <code>{templateOf(row)}</code>,
              ],
            },
            { label: text.does, cell: (row) => row.summary },
            { label: text.needs, cell: (row) => needText(row.needs) },
          ]}
        />
      </Card>
    </>,
  );
};
