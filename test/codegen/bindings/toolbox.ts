/** What `Toolbox_Tour` prints. A reference test holds this against spcomp and real SourceMod. */
export const tour = [
  "statics 11 2 50 4",
  "references 4 1",
  "loops -7 -1",
  "numbers -3 1 15 10 1",
  "floats 1075000114 2",
  "texts CAFé|AU LAIT|C|195",
  "> CAFé-AU hammer sAW 1.5",
  "rows One thr 2",
  "structs a very long 7 1 5 6.0 3 1",
  "methodmaps 8 1",
  "rust 5",
  "nulls 1 1 0",
  "timer 6",
];
