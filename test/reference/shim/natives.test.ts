// Each probe must print the same, and raise the same errors, on the shim and on SourceMod.
import { beforeAll, expect, it } from "vitest";
import { type Files, onShim, onSourceMod, probe } from "../support/transcripts.ts";

function phraseFile(phrases: Record<string, Record<string, string>>): string {
  const section = (name: string, lines: string[]) => [`"${name}"`, "{", ...lines, "}"];
  const pairs = (values: Record<string, string>) => Object.entries(values).map(([key, text]) => `"${key}" "${text}"`);
  return (
    section(
      "Phrases",
      Object.entries(phrases).flatMap(([name, values]) => section(name, pairs(values))),
    ).join("\n") + "\n"
  );
}

const translations = {
  "configs/languages.cfg": '"Languages"\n{\n"en" "English"\n"de" "German"\n"fr" "French"\n}\n',
  "translations/probe.phrases.txt": phraseFile({
    plain: { en: "Plain é", de: "Schlicht", xx: "unknown language" },
    two: { "#format": "{1:s},{2:d}", en: "{1} has {2}" },
    reversed: { "#format": "{2:03d},{1:s}", en: "{2} for {1}" },
    twice: { "#format": "{1:d},{2:d}", en: "{1} {1} {2} {3} {} {x}" },
    escapes: { "#format": "{1:d}", en: String.raw`a\nb \\{1} 5%% \\q {1}` },
    "no format": { en: "{1} stays" },
    float: { "#format": "{1:.2f}", en: "{1}" },
    nested: { "#format": "{1:t}", en: "<{1}>" },
    "german only": { de: "Nur" },
    broken: { "#format": "{2:d}", en: "{2}" },
  }),
  "translations/fr/probe.phrases.txt": phraseFile({ two: { fr: "{1} a {2}" } }),
  "translations/second.phrases.txt": phraseFile({ plain: { en: "shadowed" }, "in second": { en: "Second" } }),
};

const engine = { maxClients: 0, announcesChanges: false };

beforeAll(async () => {
  const { printed } = await onSourceMod(probe("shim/probes/engine.sp"), {});
  const [maxClients, heard] = printed.map((line) => Number(line.slice("> ".length)));
  Object.assign(engine, { maxClients, announcesChanges: heard === 1 });
});

it.for<[string, Files]>([
  ["formatting", {}],
  ["translations", translations],
  ["keyvalues", {}],
  ["handles", {}],
  ["admins", {}],
  ["cvars", {}],
  ["cvar-changes", {}],
  ["timers", {}],
])("the shim agrees with SourceMod on %s", async ([name, files], { skip }) => {
  skip(name === "cvar-changes" && !engine.announcesChanges, "this engine does not tell SourceMod when a cvar changes");
  const smx = probe(`shim/probes/${name}.sp`);
  const real = await onSourceMod(smx, files, name === "timers" ? /^> end/ : undefined);
  expect(real.printed.length).toBeGreaterThan(15);
  expect(real.errors.length).toBeGreaterThan(4);
  expect(onShim(smx, files, engine.maxClients)).toEqual(real);
});
