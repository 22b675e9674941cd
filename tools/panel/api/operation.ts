// An API route's handler together with its description, so that the two cannot drift apart.
import type { z } from "zod";
import { readText } from "../core/body.ts";
import { Halt, type Handler } from "../core/route.ts";
import type { Visit } from "../core/visit.ts";

export interface Description {
  summary: string;
  /** The query of a GET, or the JSON body of a POST. */
  input?: z.ZodObject;
  reply: z.ZodType;
  status?: 200 | 201;
}

export const descriptions = new WeakMap<Handler, Description>();

async function inputOf(visit: Visit): Promise<unknown> {
  const { req } = visit.context;
  if (req.method !== "POST") return Object.fromEntries([...visit.query].filter(([, value]) => value !== ""));
  if (!/^application\/json\b/i.test(req.header("content-type") ?? ""))
    throw new Halt(415, "Send the body as application/json.");
  const text = await readText(visit);
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch (error) {
    throw new Halt(400, `The body is not JSON: ${(error as Error).message}`);
  }
}

export function operation<Input extends z.ZodObject, Reply extends z.ZodType>(
  description: Description & { input?: Input; reply: Reply },
  answer: (visit: Visit, input: z.output<Input>) => Promise<z.input<Reply>>,
): Handler {
  const { input, reply, status } = description;
  const handler: Handler = async (visit) => {
    const checked = input?.safeParse(await inputOf(visit));
    if (checked?.error) {
      const faults = checked.error.issues.map(({ path, message }) => `${path.join(".") || "body"}: ${message}`);
      throw new Halt(400, faults.join("; "));
    }
    // Parsing drops whatever the description does not name, so a new column cannot leak.
    return visit.json(reply.parse(await answer(visit, checked?.data as z.output<Input>)), status);
  };
  descriptions.set(handler, description);
  return handler;
}
