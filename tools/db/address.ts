export interface MysqlAddress {
  dialect: "mysql";
  host: string;
  port: number;
  socketPath?: string;
  user: string;
  password: string;
  database: string;
  prefix: string;
}

export interface SqliteAddress {
  dialect: "sqlite";
  file: string;
  prefix: string;
}

export type DatabaseAddress = MysqlAddress | SqliteAddress;

export const defaultPrefix = "sb";

export const urlForms = "mysql://USER:PASSWORD@HOST[:PORT]/DATABASE or sqlite:PATH";

export function checkPrefix(prefix: string): string {
  if (/^\w{1,32}$/.test(prefix)) return prefix;
  throw new Error(`the table prefix "${prefix}" must be 1 to 32 letters, digits or underscores`);
}

function parseMysql(text: string, prefix: string | undefined): MysqlAddress {
  const url = new URL(text);
  const database = decodeURIComponent(url.pathname.slice(1));
  // An unescaped / ? or # in the password spills its tail into the parts that messages show.
  if (!database || url.hash || `${url.pathname}${url.search}`.includes("@")) throw new Error("malformed");
  return {
    dialect: "mysql",
    host: url.hostname.replace(/^\[|\]$/g, "") || "localhost",
    port: Number(url.port || 3306),
    socketPath: url.searchParams.get("socket") ?? undefined,
    user: decodeURIComponent(url.username),
    password: decodeURIComponent(url.password),
    database,
    prefix: prefix ?? url.searchParams.get("prefix") ?? defaultPrefix,
  };
}

/** Errors never repeat the URL, since it may hold a password. */
export function parseDatabaseUrl(text: string, prefix?: string): DatabaseAddress {
  const sqlite = /^sqlite:(?:\/\/)?(.+?)(?:\?prefix=(.*))?$/i.exec(text);
  if (sqlite) return { dialect: "sqlite", file: sqlite[1], prefix: checkPrefix(prefix ?? sqlite[2] ?? defaultPrefix) };
  if (!/^(mysql|mariadb):\/\//i.test(text)) throw new Error(`a database URL is ${urlForms}`);
  let address: MysqlAddress;
  try {
    address = parseMysql(text, prefix);
  } catch {
    throw new Error(
      `cannot read the database URL: write ${urlForms}, with any / ? # or % in the password as %2F %3F %23 %25`,
    );
  }
  checkPrefix(address.prefix);
  return address;
}

/** For messages: the address without its password. */
export function describeAddress(address: DatabaseAddress): string {
  if (address.dialect === "sqlite") return `sqlite:${address.file}`;
  return `mysql://${address.user}@${address.socketPath ?? `${address.host}:${address.port}`}/${address.database}`;
}
