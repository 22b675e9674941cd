class Settings {
  static #shared?: Settings;
  private static spare: Settings;
  static reads?: number;
  readonly values = ["a"];
  private joined!: string;
  get text() {
    return (this.joined ??= this.values.join());
  }
  static get shared() {
    Settings.reads = (Settings.reads ?? 10) + 1;
    return (Settings.#shared ??= new Settings());
  }
  static fallback() {
    return (Settings.spare ??= new Settings());
  }
}
let banner: string;
function bannerOnce() {
  if (banner === undefined) banner = "made";
  return banner;
}
console.log(Settings.shared.values.length, Settings.reads, Settings.fallback().text, bannerOnce());

class Repository<T extends { id: number }> {
  create(data: Omit<T, "id">) {
    return { ...data, id: 1 } as T;
  }
}
console.log(new Repository<{ id: number; share: float }>().create({ share: 0.5 }).share);

const stats = [1.5, 0.25].reduce((all, next) => ({ least: Math.min(all.least, next), sum: all.sum + next }), {
  least: Infinity,
  sum: 0,
});
console.log(stats.least, stats.sum);

function valueOf(given: number | (() => number)) {
  return given instanceof Function ? given() : given;
}
console.log(valueOf(1) + valueOf(() => 2));

function announce() {
  console.log("computed");
  return 1;
}
enum Size {
  Small,
  Computed = announce(),
}
console.log(Size.Small);

const waiting: (() => void)[] = [];
void new Promise<void>((resolve) => waiting.push(resolve))
  .catch(() => {})
  .then(() => "woken")
  .then(console.log, console.error);
waiting.shift()?.();
