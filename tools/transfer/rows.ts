// The rows of a table of bans, whether from CSV or from JSON.
import { isIPv4 } from "node:net";
import { isRelayAddress, requireAddress, requireSteam2, toSteam2 } from "../network/identity.ts";
import { fitted } from "../network/text.ts";
import { given, type Cells, type Columns } from "./columns.ts";
import { exportedBan } from "./exported-row.ts";
import type { ImportedBan, RowOptions } from "./imported-ban.ts";
import type { Problems } from "./problems.ts";
import { RoundingWatch } from "./rounding.ts";
import { outcomeOf } from "./row-state.ts";
import { termOf } from "./row-term.ts";

function subjectOf(cells: Cells): Pick<ImportedBan, "steamId" | "ip" | "barsAddress"> {
  const [id, type] = [given(cells("steamId")), given(cells("type"))?.toLowerCase()];
  const ip = given(cells("ip"))?.replace(/^([\d.]+):\d+$/, "$1");
  if (type && !/^(0|1|steam|steam ?id|id|ip|address)$/.test(type))
    throw new Error(`the type is steam or ip, not "${type}"`);
  if (!id && !ip) throw new Error("the row has neither a Steam ID nor an address");
  const barsAddress = type ? /^(1|ip|address)$/.test(type) : !id;
  if (barsAddress) return { barsAddress, ip: requireAddress(ip ?? ""), steamId: id && toSteam2(id) };
  return { barsAddress, steamId: requireSteam2(id ?? ""), ip };
}

export class RowReader {
  private readonly rounding = new RoundingWatch();

  constructor(
    private readonly options: RowOptions,
    private readonly problems: Problems,
  ) {}

  /** Says how the columns are read, before their first row. */
  announce(columns: Columns, line: number): void {
    const { places, ignored, areExported } = columns;
    if (ignored.length > 0 && !areExported) this.problems.note(line, `ignored the columns ${ignored.join(", ")}`);
    if (places.has("length") && !places.has("ends"))
      this.problems.note(line, 'a bare number as a length counts minutes; head the column "seconds" otherwise');
  }

  /** An address beside a Steam ID is only a record, so a bad one does not cost the ban. */
  private recordedAddress(ip: string | undefined, line: number): string | undefined {
    if (!ip || isRelayAddress(ip)) return undefined;
    if (isIPv4(ip)) return ip;
    this.problems.note(line, `"${ip}" is not an IPv4 address, so only the Steam ID is stored`);
    return undefined;
  }

  read(columns: Columns, values: string[], line: number): ImportedBan {
    const exact: Cells = (field) => {
      const place = columns.places.get(field);
      return place === undefined ? undefined : (values[place] ?? "");
    };
    const cells: Cells = (field) => exact(field)?.trim();
    this.rounding.add(cells("steamId") ?? "", line);
    const exported = columns.areExported && values[0] && exportedBan(exact, line, this.problems);
    if (exported) return exported;
    const { steamId, ip, barsAddress } = subjectOf(cells);
    columns.refuseDoubts(values);
    const term = termOf(cells, this.options);
    const end = term.seconds && term.created !== undefined ? term.created + term.seconds : term.ends;
    const outcome = outcomeOf(cells, end !== undefined && end <= Date.now() / 1000, this.options.dateOrder);
    if (outcome.expired && end === undefined)
      throw new Error("an expired ban needs an end, or a created date and a length, or it would be in force");
    return {
      line,
      steamId,
      ip: barsAddress ? ip : this.recordedAddress(ip, line),
      barsAddress,
      name: fitted(cells("name") ?? "", "bans", "name"),
      reason: fitted(cells("reason") ?? "", "bans", "reason"),
      admin: cells("admin"),
      ...term,
      ...outcome,
    };
  }

  finish(): void {
    this.rounding.check(this.problems);
  }
}
