import type { Child } from "hono/jsx";
import type { Trust } from "../../network/trust.ts";
import { words } from "../text/staff/index.ts";
import type { Html } from "../ui/context.ts";
import { Badge, Card, Facts } from "../ui/parts.tsx";
import { Time } from "../ui/time.tsx";

const tones = { granted: "good", denied: "warn", unknown: "plain" } as const;

/** For staff only: it tells who has paid, and would tell a second account what it still lacks. */
export function TrustCard({ trust: { flags, level, rated } }: { trust: Trust }): Html {
  const facts = flags.map(({ letter, state }): [string, Child] => [
    `${words.trust.flags[letter]} (${letter})`,
    <Badge tone={tones[state]}>{words.trust.states[state]}</Badge>,
  ]);
  return (
    <Card title={words.trust.title(level, flags.length)} id="trust">
      <Facts facts={[...facts, [words.trust.rated, <Time at={rated} />]]} />
    </Card>
  );
}
