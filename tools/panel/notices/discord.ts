import type { Failure, Message } from "../../network/outbox.ts";
import type { Settings } from "../../network/settings.ts";

const timeoutSeconds = 15;

/** The address is a secret, so it travels in clear only within this machine. */
export function requireWebhook(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  const isLocal = url?.protocol === "http:" && ["127.0.0.1", "localhost", "[::1]"].includes(url.hostname);
  if (!url || url.username || url.password || !(isLocal || url.protocol === "https:"))
    throw new Error("a webhook's address starts with https://, as Discord gives it");
  return text;
}

/** A failure's cause never holds the address. */
export async function sendToDiscord({ body }: Message, { discordWebhook }: Settings): Promise<Failure | undefined> {
  if (!discordWebhook) return { cause: "no webhook is set", final: true };
  try {
    const response = await fetch(requireWebhook(discordWebhook), {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify({ content: body, allowed_mentions: { parse: [] } }),
      redirect: "manual",
      signal: AbortSignal.timeout(timeoutSeconds * 1000),
    });
    await response.body?.cancel();
    if (response.ok) return undefined;
    const retryAfter = Math.max(0, Number(response.headers.get("retry-after"))) || undefined;
    // Any other refusal, such as that of a deleted webhook, ends when the owner sets a new one.
    return { cause: `Discord answered with status ${response.status}`, final: response.status === 400, retryAfter };
  } catch (error) {
    const { message, cause } = error as Error & { cause?: NodeJS.ErrnoException };
    return { cause: `Discord was not reached (${cause?.code ?? message})` };
  }
}
