import type { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { readSignature } from "../../interop/read-signature.ts";
import { primitiveTag, type Parameter } from "../../ir/signature.ts";
import { evaluate, get, initialize, int, sequence, set } from "../../tree/build.ts";
import type { Expr, Stmt, Variable } from "../../tree/tree.ts";
import { intType } from "../../types/type.ts";
import type { Scope } from "../core/scope.ts";
import { perBuild, recalled, type World } from "../core/world.ts";
import { byName, rawCall, storageVariable } from "../values/storage.ts";
import { fromCell } from "./cells.ts";
import { Marshaller } from "./marshaller.ts";
import { evaluateArguments, marshalArguments } from "./native-call.ts";

/** SourceMod's `ParamType` for each way of passing a value, and the native that pushes it. */
const passings: Record<string, { type: number; push: string } | undefined> = {
  cell: { type: 2, push: "Call_PushCell" },
  reference: { type: 3, push: "Call_PushCellRef" },
  "float cell": { type: 4, push: "Call_PushFloat" },
  "float reference": { type: 5, push: "Call_PushFloatRef" },
  string: { type: 7, push: "Call_PushString" },
};

/** SourceMod's `ExecType`. */
const execution = { ignore: 0, single: 1, event: 2 };

function passingOf(param: Parameter, at: ts.Node): { type: number; push: string } {
  return (
    passings[param.tag.name === "float" ? `float ${param.form}` : param.form] ??
    refuse(param.node ?? at, refusals.interopType(`The parameter ${param.name}`))
  );
}

const handles = perBuild(() => new Map<ts.FunctionDeclaration, Variable>());
const handleFor = recalled<ts.FunctionDeclaration, Variable>();

export function broadcastHandle(world: World, declaration: ts.FunctionDeclaration): Variable {
  return handleFor(world, declaration, () => {
    const handle = { name: declaration.name!.text, type: intType, readyAt: -1 };
    world.effect(() => handles(world).set(declaration, handle));
    return handle;
  });
}

export function createBroadcasts(scope: Scope): Stmt[] {
  return [...handles(scope.world)].map(([declaration, handle]) => {
    const { params, result } = readSignature(scope.checker, declaration);
    const how =
      result.name === "void" ? execution.ignore : result.name === "Action" ? execution.event : execution.single;
    const types = params.map((param) => int(passingOf(param, declaration).type));
    return evaluate(
      set(
        handle,
        rawCall(scope, "api-natives.CreateGlobalForward", { kind: "literal", text: handle.name }, int(how), ...types),
      ),
    );
  });
}

export function broadcast(scope: Scope, declaration: ts.FunctionDeclaration, call: ts.CallExpression): Expr {
  const { params, result } = readSignature(scope.checker, declaration);
  const marshaller = new Marshaller(scope);
  const args = marshalArguments(
    scope,
    marshaller,
    evaluateArguments(scope, marshaller, params, call.arguments, call),
    call,
  );
  const answer = storageVariable(
    scope,
    { name: "answer", form: "reference", tag: primitiveTag("int"), isConst: false, isOptional: false },
    "cell",
  );
  const steps = [
    rawCall(scope, "api-natives.Call_StartForward", get(broadcastHandle(scope.world, declaration))),
    ...args.map((argument, index) => rawCall(scope, `api-natives.${passingOf(params[index], call).push}`, argument)),
    rawCall(scope, "natives.Call_Finish", byName(answer)),
  ];
  const cell = marshaller.around(sequence([initialize(answer, int(0)), ...steps.map(evaluate)], get(answer)));
  return fromCell(scope, cell, result, scope.checkedType(call));
}
