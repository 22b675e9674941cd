import { FCVAR_DONTRECORD } from "typepawn/sourcemod";
import {
  canFetch,
  cvarConfig,
  fetch,
  FetchError,
  type FetchOptions,
  intCvar,
  readText,
  serverCommand,
} from "typepawn/std";

cvarConfig();
intCvar("web_old", 1, { description: "Has always been there" });
intCvar("web_new", 2, { description: "Came later\nwith two lines" });
intCvar("web_version", 3, { flags: FCVAR_DONTRECORD });

serverCommand("can_fetch", {}, () => console.log(`${canFetch()}`));

serverCommand("fetch", {}, async () => {
  const { url, options } = JSON.parse(readText("request.json")!) as { url: string; options: FetchOptions };
  try {
    const response = await fetch(url, options);
    console.log(`${response.status} ${response.ok} ${response.header("ETag")} ${response.header("retry-after")}`);
    const text = response.text();
    console.log(text.length > 100 ? `${text.length} bytes` : `<${text}>`);
  } catch (error) {
    if (!(error instanceof FetchError)) throw error;
    console.log(`${error.kind}: ${error.message}`);
  }
});
