// What each column of a table of bans means.
import { Ambiguous } from "../network/refusals.ts";

/** Headings are compared in lower case, without spaces or punctuation. */
const headings = {
  steamId: "steamid steamids steam authid auth steamid2 steamid3 steamid64 steam2 steam3 steam64 communityid",
  ip: "ip ipaddress address",
  type: "type bantype",
  name: "name player playername nick nickname",
  reason: "reason banreason",
  created: "created createdat date bannedat bannedon bandate start started invokedon",
  banned: "banned",
  ends: "ends end endsat enddate expires expiresat expireson expiry expirydate expiration expirationdate until banneduntil",
  length: "length duration banlength",
  minutes: "minutes lengthminutes durationminutes",
  seconds: "seconds lengthseconds durationseconds",
  isPermanent: "permanent ispermanent perm",
  admin: "admin bannedby adminname bannedbyadmin",
  state: "state status removetype banstatus",
  isActive: "active isactive isbanned enabled valid inforce",
  isExpired: "expired isexpired",
  isLifted:
    "unbanned isunbanned unban pardoned ispardoned removed isremoved revoked isrevoked deleted isdeleted islifted",
  lifted:
    "lifted liftedat liftedon removedon removedat unbannedon unbannedat pardonedon pardonedat revokedat deletedat",
  liftedBy: "liftedby removedby unbannedby unbannedbyadmin pardonedby revokedby",
  liftReason: "liftreason unbanreason pardonreason",
  encodedLiftReason: "ureason",
};

export type Field = keyof typeof headings;

/** A row's cell: empty when blank, undefined when the file has no such column. */
export type Cells = (field: Field) => string | undefined;

function plain(heading: string): string {
  return heading.toLowerCase().replace(/[^\p{L}\d]/gu, "");
}

const fieldByHeading = new Map(
  Object.entries(headings).flatMap(([field, names]) => names.split(" ").map((name) => [name, field as Field])),
);

export function fieldOf(heading: string): Field | undefined {
  return fieldByHeading.get(plain(heading));
}

/** For cells that are not free text. */
export function given(cell: string | undefined): string | undefined {
  return !cell || /^(null|\\N|n\/a|-|not applicable\.?|0000-00-00.*)$/i.test(cell) ? undefined : cell;
}

const doubtfulHeading =
  /unban|pardon|lift|remov|revok|delet|cancel|void|overturn|revers|appeal|a[ck]tiv|status|valid|expir|still|disabled|archiv|entbann|aufgehob|desban|estado|разбан|снят|статус|актив/;
const doubtfulCell = /^(unbanned|pardoned|lifted|removed|revoked|deleted|expired|inactive|overturned)$/i;

/** What `export` writes, in CSV and in JSON. */
const exportedHeadings =
  "id type steamid ip name created ends seconds reason admin server state lifted liftedby liftreason";

export class Columns {
  /** Whether they are those that `export` writes. */
  readonly areExported: boolean;
  readonly places = new Map<Field, number>();
  private readonly unknown: number[] = [];
  private readonly doubtful = new Set<number>();

  /** Throws if two mean the same. */
  constructor(
    readonly headings: string[],
    ignore: string[] = [],
  ) {
    this.areExported = ignore.length === 0 && headings.map(plain).join(" ") === exportedHeadings;
    for (const [place, heading] of headings.entries()) {
      if (ignore.some((name) => plain(name) === plain(heading))) continue;
      const field = fieldOf(heading);
      const earlier = field && this.places.get(field);
      if (earlier !== undefined)
        throw new Ambiguous(`the columns "${headings[earlier]}" and "${heading}" mean the same; pass --ignore-column`);
      if (field) this.places.set(field, place);
      else this.unknown.push(place);
      if (!field && doubtfulHeading.test(plain(heading))) this.doubtful.add(place);
    }
  }

  get ignored(): string[] {
    return this.unknown.map((place) => this.headings[place]).filter(Boolean);
  }

  /** Passing over a column that says a ban is lifted would put the ban back in force. */
  refuseDoubts(values: string[]): void {
    for (const place of this.unknown) {
      const value = given(values[place]?.trim());
      if (!value || !(this.doubtful.has(place) || doubtfulCell.test(value))) continue;
      throw new Ambiguous(
        `"${value}" in the column "${this.headings[place]}" may or may not mean that the ban is over: ` +
          "head it active, unbanned, state or ends, or pass --ignore-column",
      );
    }
  }
}
