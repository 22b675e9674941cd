export function encodeFields(fields: readonly [string, string][]): string {
  return fields.map(([name, value]) => `${encodeURIComponent(name)}=${encodeURIComponent(value)}`).join("&");
}

export function withQuery(url: string, fields: readonly [string, string][]): string {
  const address = url.split("#")[0];
  return fields.length === 0 ? address : `${address}${address.includes("?") ? "&" : "?"}${encodeFields(fields)}`;
}

/** With its port, but without a user and a password. Undefined unless this is a web address with no space in it. */
export function hostOf(url: string): string | undefined {
  for (let i = 0; i < url.length; i++) if (url.charCodeAt(i) <= 32) return undefined;
  const start = url.indexOf("://");
  if (start < 0 || !["http", "https"].includes(url.slice(0, start).toLowerCase())) return undefined;
  const authority = url
    .slice(start + "://".length)
    .split("/")[0]
    .split("?")[0]
    .split("#")[0];
  return authority.slice(authority.lastIndexOf("@") + 1) || undefined;
}
