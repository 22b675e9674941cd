export * from "./programs.ts";
export * from "./real-server.ts";
export * from "./settings.ts";
export * from "./spcomp.ts";
