import { ts } from "ts-morph";
import { remember } from "../../lib/support/remember.ts";

/** SourceMod's own variadic natives, by how many fixed parameters they have, a method's handle included. */
const byFixedCount = {
  1: `AddUserFlags CreateForward InsertServerCommand LogError LogMessage LogStackTrace LogToGame PrintToServer
      PrivateForward.PrivateForward RemoveUserFlags SDKCall ServerCommand SetFailState ThrowError`,
  2: `ClientCommand CreateGlobalForward FakeClientCommand FakeClientCommandEx File.WriteLine GlobalForward.GlobalForward
      KickClient KickClientEx LogToFile LogToFileEx LogToOpenFile LogToOpenFileEx Menu.SetTitle PrintCenterText
      PrintHintText PrintToChat PrintToConsole ReplyToCommand SetMenuTitle ShowActivity ThrowNativeError WriteFileLine`,
  3: "Format FormatEx LogAction RequireFeature ServerCommandEx ShowActivity2 ShowActivityEx ShowHudText ShowSyncHudText",
  4: "BuildPath Database.Format SQL_FormatQuery",
  14: "EmitSentence EmitSound",
  16: "EmitSoundEntry",
};

export const sourcemodVariadics = new Map(
  Object.entries(byFixedCount).flatMap(([count, names]) => names.split(/\s+/).map((name) => [name, Number(count)])),
);

const variadicsByFile = new WeakMap<ts.SourceFile, ts.SignatureDeclaration[]>();

/** The functions, methods and constructors without a body that a file declares with a rest parameter. */
export function variadicDeclarations(file: ts.SourceFile): ts.SignatureDeclaration[] {
  return remember(variadicsByFile, file, () =>
    file.statements
      .flatMap<ts.Node>((node) => (ts.isClassDeclaration(node) ? [...node.members] : [node]))
      .filter(
        (node) => ts.isFunctionDeclaration(node) || ts.isMethodDeclaration(node) || ts.isConstructorDeclaration(node),
      )
      .filter((node) => !node.body && node.parameters.at(-1)?.dotDotDotToken),
  );
}
