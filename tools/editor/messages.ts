export interface Question {
  /** Files and folders of plugins, as `typepawn check` takes them. */
  plugins: string[];
  /** The files whose refusals are wanted. */
  files: string[];
  /** The editor's text of each of the project's files, saved or not. */
  texts: [path: string, text: string][];
}

export interface Mark {
  start: number;
  length: number;
  code: number;
  message: string;
}

/** The marks for each file that was asked about, or why there are none. */
export type Answer = { marks: Mark[][] } | { failure: string };
