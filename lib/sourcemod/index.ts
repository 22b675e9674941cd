export * from "./interop";
export * from "./plugin";
export * from "./reflect";
