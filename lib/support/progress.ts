/** How long work reports itself; `done` and `total` are in any one unit. */
export type Progress = (step: string, done: number, total: number) => void;
