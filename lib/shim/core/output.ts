import type { Client } from "./client.ts";

/** Something that the server showed or wrote. */
export interface Output {
  /** `console`, `log`, `error`, `chat`, `hint`, `center`, `panel`, `kick`, or a kind that a game adds. */
  readonly kind: string;
  readonly text: string;
  /** Who was shown it; undefined for the server's own console and logs. */
  readonly client: Client | undefined;
  /** What else a message, a sound or an effect carried. */
  readonly details?: Readonly<Record<string, unknown>>;
}

/** A callback that was cut short, or a plugin that did not load. What a plugin writes with `LogError` is not one. */
export interface PluginError {
  /** The plugin's file name. */
  readonly plugin: string;
  readonly message: string;
  /** The lines of the call stack, as SourceMod logs them. */
  readonly trace: readonly string[];
}

export function describeError({ plugin, message, trace }: PluginError): string {
  return [`${plugin}: ${message}`, ...trace].join("\n");
}

/** Chat text without the control bytes that pick colours. */
export function withoutColours(text: string): string {
  // eslint-disable-next-line no-control-regex
  return text.replace(/\x07[\da-f]{6}|\x08[\da-f]{8}|[\x01-\x08\x0b-\x10]/gi, "");
}
