import type { Files } from "./support.ts";

const long = "long".repeat(30);

/** A plugin whose names, texts and comments would all break a `.sp` that took them as they are. */
export const awkwardNames: Files = {
  "lib/wörds.ts": `
    /** Ends in a backslash \\
     * opens /* another, turns \u202e round, and goes on ${"and on ".repeat(900)}
     * @inline
     */
    export function größe(text: string): number { console.log(text); return text.length; }`,
  "main.ts": `
    import { größe } from "./lib/wörds";
    declare function ts_twice(int: number, float: number): number;
    declare function lower(): number;
    enum Plugin { Handled = 7, "two words" = 8, "*/" = 9 }
    enum team { a = 11 }
    class Text { kick = 1; "*/ x" = 2; #名前 = 3; get 名() { return this.#名前++; } }
    const ${long}A = 21, ${long}B = 22;
    function twice(name: string, run: () => void): void { console.log(name); run(); }
    function pick(choice: Plugin, team__a: number, k_undefined: number, view_as: Text): number {
      console.log(team__a, k_undefined, team.a, view_as.kick, view_as["*/ x"], view_as.名);
      switch (choice) {
        case Plugin.Handled: return ${long}A;
        case Plugin["two words"]: case Plugin["*/"]: return ${long}B;
      }
    }
    export function foreign(): void { const lower_ = lower(); console.log(ts_twice(lower_, lower_)); }
    twice("*/ BREAKOUT(); /*", () => console.log(größe("kick"), größe("a\\nBREAKOUT();\\\\"), größe("/*/ Привет\\u2028")));
    for (const choice of [Plugin.Handled, Plugin["*/"]]) console.log(pick(choice, choice, choice, new Text()));
    if (Math.random() > 2) foreign();`,
};
