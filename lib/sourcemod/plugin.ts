import { PluginInfo as Field } from "./plugin-info";

/** SourceMod's enum of this name, for GetPluginInfo. */
export const PluginInfo = {
  PlInfo_Name: Field.PlInfo_Name,
  PlInfo_Author: Field.PlInfo_Author,
  PlInfo_Description: Field.PlInfo_Description,
  PlInfo_Version: Field.PlInfo_Version,
  PlInfo_URL: Field.PlInfo_URL,
} as const;

export interface PluginInfo {
  name: string;
  author?: string;
  description?: string;
  version?: string;
  url?: string;
  /** The libraries this plugin registers, for other plugins to depend on. The first goes into its include file. */
  libraries?: string[];
  /** The name of the generated include file, without `.inc`. The default is the plugin's file name. */
  include?: string;
  /** Libraries and extensions that this plugin calls but can run without. All others that it calls are required. */
  optional?: string[];
  /** A folder below `plugins/` to build into, such as `optional`. */
  folder?: string;
  /** Room for strings, objects and arrays. The default is 2048. */
  heapKilobytes?: number;
  /** Room for nested calls. The default is 256. */
  stackKilobytes?: number;
}

/** Describes the plugin. Call it once, at the top level of the entry file, with constants. */
export declare function plugin(info: PluginInfo): void;

/** Whether the plugin was loaded while a map was already running. */
export declare function isLateLoad(): boolean;

/** Collects now if that is less than an eighth of the heap away. Call it in quiet frames, to keep it out of busy ones. */
export declare function collectGarbageIfNear(): void;
