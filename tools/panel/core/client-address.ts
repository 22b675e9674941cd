import { BlockList, isIP } from "node:net";

const familyOf = (address: string): "ipv4" | "ipv6" => (isIP(address) === 6 ? "ipv6" : "ipv4");
const plain = (address: string): string => address.trim().replace(/^::ffff:(?=\d+\.)/i, "");

/** From addresses and ranges such as `127.0.0.1,10.0.0.0/8`. */
export function parseProxies(text: string): BlockList {
  const list = new BlockList();
  for (const entry of text.split(",")) {
    const [, address = "", bits] = /^\s*([^/\s]+)(?:\/(\d{1,3}))?\s*$/.exec(entry) ?? [];
    const widest = isIP(address) === 6 ? 128 : 32;
    if (!isIP(address) || Number(bits ?? 0) > widest)
      throw new Error(`"${entry}" is not a proxy's address: write 127.0.0.1, or a range such as 10.0.0.0/8`);
    list.addSubnet(address, Number(bits ?? widest), familyOf(address));
  }
  return list;
}

/** Each proxy appends the address that it saw, so only the entries that trusted ones added can be believed. */
export function clientAddress(peer: string, forwardedFor: string | undefined, proxies: BlockList | undefined): string {
  const hops = (forwardedFor ?? "").split(",").map(plain);
  let address = plain(peer);
  while (isIP(address) && proxies?.check(address, familyOf(address)) && isIP(hops.at(-1) ?? "")) address = hops.pop()!;
  return address;
}

/** What a throttle counts by. One IPv6 customer has a whole /64. */
export function networkOf(address: string): string {
  if (isIP(address) !== 6) return address;
  const [head, tail = []] = address.split("::").map((half) => half.split(":").filter(Boolean));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill("0"), ...tail];
  return groups
    .slice(0, 4)
    .map((group) => parseInt(group, 16).toString(16))
    .join(":");
}
