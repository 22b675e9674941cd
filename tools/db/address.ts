import { resolve } from "node:path";
import { readUrlOptions, tlsFrom, type Tls } from "./url-options.ts";

export interface MysqlAddress {
  dialect: "mysql";
  host: string;
  port: number;
  socketPath?: string;
  tls?: Tls;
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

function splitMysql(text: string): Omit<MysqlAddress, "prefix"> & { query: string } {
  try {
    const url = new URL(text);
    const database = decodeURIComponent(url.pathname.slice(1));
    // An unescaped / ? or # in the password spills its tail into the parts that messages show.
    if (!database || url.hash || `${url.pathname}${url.search}`.includes("@")) throw new Error("malformed");
    return {
      dialect: "mysql",
      host: url.hostname.replace(/^\[|\]$/g, "") || "localhost",
      port: Number(url.port || 3306),
      user: decodeURIComponent(url.username),
      password: decodeURIComponent(url.password),
      database,
      query: url.search,
    };
  } catch {
    throw new Error(
      `cannot read the database URL: write ${urlForms}, with any / ? # or % in the password as %2F %3F %23 %25`,
    );
  }
}

/** Errors never repeat the URL, since it may hold a password. */
export function parseDatabaseUrl(text: string, prefix?: string): DatabaseAddress {
  const [, file, fileQuery = ""] = /^sqlite:(?:\/\/)?(.+?)(?:\?([\w-]+=.*))?$/i.exec(text) ?? [];
  if (file) {
    const options = readUrlOptions(fileQuery, ["prefix"]);
    return { dialect: "sqlite", file, prefix: checkPrefix(prefix ?? options.prefix ?? defaultPrefix) };
  }
  if (!/^(mysql|mariadb):\/\//i.test(text)) throw new Error(`a database URL is ${urlForms}`);
  const { query, ...login } = splitMysql(text);
  if (/[&;][\w-]+=/.test(login.database)) throw new Error("the database URL's options must start with ?");
  const options = readUrlOptions(query, ["prefix", "socket", "ssl", "ssl-ca"]);
  return {
    ...login,
    socketPath: options.socket,
    tls: tlsFrom(options.ssl, options["ssl-ca"]),
    prefix: checkPrefix(prefix ?? options.prefix ?? defaultPrefix),
  };
}

export function isSameDatabase(a: DatabaseAddress, b: DatabaseAddress): boolean {
  const identity = (address: DatabaseAddress): string =>
    address.dialect === "sqlite" ? resolve(address.file) : `${describeAddress(address)} ${address.prefix}`;
  return identity(a) === identity(b);
}

/** For messages: the address without its password. */
export function describeAddress(address: DatabaseAddress): string {
  if (address.dialect === "sqlite") return `sqlite:${address.file}`;
  return `mysql://${address.user}@${address.socketPath ?? `${address.host}:${address.port}`}/${address.database}`;
}
