// What follows the ? of a database URL.

/** An option that was passed over could be the one that asked for encryption, so each must be known. */
export function readUrlOptions<Name extends string>(query: string, known: Name[]): Partial<Record<Name, string>> {
  const options: Partial<Record<Name, string>> = {};
  for (const [key, value] of new URLSearchParams(query)) {
    const name = known.find((each) => each === key.toLowerCase().replace("_", "-"));
    if (!name) throw new Error(`the database URL has the unknown option "${key}"; it takes ${known.join(", ")}`);
    if (name in options) throw new Error(`the database URL gives the option "${name}" twice`);
    options[name] = value;
  }
  return options;
}

/** The server's certificate is always verified, against `caFile` or else the authorities that Node trusts. */
export interface Tls {
  caFile?: string;
}

export function tlsFrom(ssl: string | undefined, caFile: string | undefined): Tls | undefined {
  if (caFile === "") throw new Error("the database URL's ssl-ca needs the path of a certificate");
  if (ssl === undefined) return caFile ? { caFile } : undefined;
  if (/^(true|1|yes|on)$/i.test(ssl)) return { caFile };
  if (!/^(false|0|no|off)$/i.test(ssl)) throw new Error("the database URL's ssl is true or false");
  if (caFile) throw new Error("the database URL turns ssl off, yet gives ssl-ca; remove one");
  return undefined;
}
