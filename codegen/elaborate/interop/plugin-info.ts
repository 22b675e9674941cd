import { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { propertyKey } from "../../frontend/syntax.ts";
import type { PluginSettings } from "../../ir/ir.ts";
import type { Scope } from "../core/scope.ts";
import { perBuild } from "../core/world.ts";
import { expression } from "../expressions/expression.ts";

export const settingsOf = perBuild(({ pluginName }): PluginSettings => ({
  name: pluginName,
  author: "",
  description: "",
  version: "",
  url: "",
  libraries: [],
  optional: [],
  include: pluginName,
  folder: "",
}));

const isDescribed = perBuild(() => ({ value: false }));
const kilobytes = { heapKilobytes: [16, 65536], stackKilobytes: [8, 16384] };
const safePath = /^[\w-]+(\/[\w-]+)*$/;

function constantOf(scope: Scope, node: ts.Expression): unknown {
  if (ts.isArrayLiteralExpression(node)) return node.elements.map((element) => constantOf(scope, element));
  const value = expression(scope, node);
  return value.kind === "constant" ? value.value : refuse(node, refusals.notConstant("Each value in plugin()"));
}

function problemWith(key: string, value: unknown): string | undefined {
  if (key === "heapKilobytes" || key === "stackKilobytes") {
    const [least, most] = kilobytes[key];
    return Number.isInteger(value) && Number(value) >= least && Number(value) <= most
      ? undefined
      : `${key} must be from ${least} to ${most}`;
  }
  const isPath = key === "folder" || key === "include";
  return isPath && !safePath.test(String(value)) ? `${key} may hold only letters, digits, - and _` : undefined;
}

export function describePlugin(scope: Scope, call: ts.CallExpression): void {
  const { world } = scope;
  const [info] = call.arguments;
  if (call.parent.parent !== world.entry || isDescribed(world).value)
    refuse(call, refusals.pluginInfo("call it once, at the top level of the entry file"));
  if (!ts.isObjectLiteralExpression(info)) refuse(info, refusals.pluginInfo("write the object in the call"));
  isDescribed(world).value = true;
  for (const property of info.properties) {
    const source = ts.isPropertyAssignment(property)
      ? property.initializer
      : ts.isShorthandPropertyAssignment(property)
        ? property.name
        : undefined;
    if (!source) refuse(property, refusals.pluginInfo("write each field by its name"));
    const key = propertyKey(property.name!);
    const value = constantOf(scope, source);
    const problem = value === undefined ? undefined : problemWith(key, value);
    if (problem) refuse(property, refusals.pluginInfo(problem));
    if (value !== undefined) Object.assign(settingsOf(world), { [key]: value });
  }
}
