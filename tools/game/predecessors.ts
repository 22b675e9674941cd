/** Older names and forks of the sbpp_ plugins, in lower case, each with the one that does its job. */
export const successors = new Map([
  ["sourcebans.smx", "sbpp_main.smx"],
  ["materialadmin.smx", "sbpp_main.smx"],
  ["sourcecomms.smx", "sbpp_comms.smx"],
  ["sbchecker.smx", "sbpp_checker.smx"],
  ["sourcesleuth.smx", "sbpp_sleuth.smx"],
  ["sb_admcfg.smx", "sbpp_admcfg.smx"],
]);
