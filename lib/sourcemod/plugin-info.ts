/** @include sourcemod */

export enum PluginInfo {
  PlInfo_Name = 0,
  PlInfo_Author = 1,
  PlInfo_Description = 2,
  PlInfo_Version = 3,
  PlInfo_URL = 4,
}
