// The plugin needs no `typepawn db migrate`, so it has its own copy of these two tables. A test holds them alike.
import { type Dialect, type Sql, sql, sqlName } from "typepawn/std/sql";

export const RATINGS = "typepawn_trust";
export const CACHE = "typepawn_steam";

function create(dialect: Dialect, name: string, columns: Sql, time: string): Sql[] {
  const start = sql`CREATE TABLE IF NOT EXISTS ${sqlName(name)}`;
  const indexed = sqlName(time);
  if (dialect === "mysql")
    return [
      sql`${start} (${columns}, KEY ${sqlName(`typepawn_${time}`)} (${indexed})) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4`,
    ];
  return [
    sql`${start} (${columns})`,
    sql`CREATE INDEX IF NOT EXISTS ${sqlName(`${name}_${time}`)} ON ${sqlName(name)} (${indexed})`,
  ];
}

export function createTables(dialect: Dialect, prefix: string): Sql[] {
  const ratings = sql`steam_id varchar(64) NOT NULL, granted int NOT NULL, checked int NOT NULL, rated int NOT NULL,
    PRIMARY KEY (steam_id)`;
  const cache = sql`steam_id varchar(64) NOT NULL, subject varchar(32) NOT NULL, facts varchar(255) NOT NULL,
    fetched int NOT NULL, PRIMARY KEY (steam_id, subject)`;
  return [
    ...create(dialect, `${prefix}_${RATINGS}`, ratings, "rated"),
    ...create(dialect, `${prefix}_${CACHE}`, cache, "fetched"),
  ];
}
