import { isIPv6 } from "node:net";

/** The address that people use, as `Panel.url` holds it. */
export function parsePublicUrl(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.search || url.hash || url.username || url.password)
    throw new Error("write the address that people use, such as https://example.org/bans/");
  url.pathname = url.pathname.replace(/\/*(index\.php)?$/, "/").replace(/\/+/g, "/");
  if (!/^[\w./~-]+$/.test(url.pathname)) throw new Error("its folder may hold only letters, digits and - _ . ~");
  return url;
}

export function localUrl(host: string, port: number): URL {
  const name = host === "0.0.0.0" || host === "::" ? "localhost" : isIPv6(host) ? `[${host}]` : host;
  return new URL(`http://${name}:${port}/`);
}
