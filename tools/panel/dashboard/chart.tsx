// Bans and blocks by day. The bars stretch to any width, and the labels stay ordinary text.
import type { Dashboard } from "../../network/lists/index.ts";
import { useVisit, type Html } from "../ui/context.ts";
import { formatNumber } from "../ui/time.tsx";

type Days = Dashboard["activity"];

/** A round number at or above this one, whose half is whole. */
function ceiling(most: number): number {
  const step = 2 * 10 ** Math.floor(Math.log10(Math.max(most / 3, 1)));
  return Math.max(1, Math.ceil(most / step)) * step;
}

function Bars({ days, top, label }: { days: Days; top: number; label: string }): Html {
  const { text, showsBlocks } = useVisit();
  const height = (count: number): number => Math.round((count / top) * 1000) / 10;
  return (
    <svg viewBox={`0 0 ${days.length * 10} 100`} preserveAspectRatio="none" role="img" aria-label={label}>
      <path d={[0, 50, 100].map((y) => `M0 ${y}h${days.length * 10}`).join("")} />
      {days.map(({ day, bans, comms }, place) => {
        const bar = (count: number, base: number): string =>
          `M${place * 10 + 1.5} ${100 - height(base)}h7v-${height(count)}h-7z`;
        return (
          <g>
            <title>{`${day}, ${text.nav.bans}: ${bans}${showsBlocks ? `, ${text.nav.comms}: ${comms}` : ""}`}</title>
            {bans > 0 && <path class="bans" d={bar(bans, 0)} />}
            {comms > 0 && <path class="comms" d={bar(comms, bans)} />}
          </g>
        );
      })}
    </svg>
  );
}

export function Chart({ activity }: { activity: Days }): Html {
  const { text, showsBlocks } = useVisit();
  const days = showsBlocks ? activity : activity.map((day) => ({ ...day, comms: 0 }));
  const top = ceiling(Math.max(...days.map(({ bans, comms }) => bans + comms)));
  const series = (showsBlocks ? (["bans", "comms"] as const) : (["bans"] as const)).map((kind) => {
    const sum = days.reduce((sum, day) => sum + day[kind], 0);
    return { kind, label: `${text.nav[kind]}: ${formatNumber(sum, text.language)}` };
  });
  return (
    <section class="card">
      <div class="card-head">
        <h2>{text.dashboard.activity(days.length)}</h2>
        <p class="legend">
          {series.map(({ kind, label }) => (
            <span class={kind}>{label}</span>
          ))}
        </p>
      </div>
      <div class="chart">
        <div class="scale" aria-hidden="true">
          {[top, top / 2, 0].map((mark) => (
            <span>{formatNumber(mark, text.language)}</span>
          ))}
        </div>
        <Bars days={days} top={top} label={series.map(({ label }) => label).join(", ")} />
        <div class="days" aria-hidden="true">
          {[0, days.length >> 1, days.length - 1].map((place) => (
            <span>{days[place].day}</span>
          ))}
        </div>
      </div>
    </section>
  );
}
