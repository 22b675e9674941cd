import type { Client } from "../../core/client.ts";
import type { NativeTable } from "../../core/extension.ts";
import type { NativeCall } from "../../core/native-call.ts";
import { NativeError } from "../../vm/errors.ts";

function speaker(call: NativeCall): Client {
  const client = call.server.clients.get(call.int(1));
  if (!client) throw new NativeError(`Invalid client index ${call.int(1)}`);
  return client;
}

export const translationNatives: NativeTable = {
  LoadTranslations: (call) => call.server.translator.addFile(call.plugin, call.string(1).replace(/\.(txt|cfg)$/, "")),
  SetGlobalTransTarget: (call) => void (call.server.translator.target = call.int(1)),
  TranslationPhraseExists: (call) => call.server.translator.exists(call.plugin.phraseFiles, call.string(1)),
  IsTranslatedForLanguage: (call) =>
    call.server.translator.find(call.plugin.phraseFiles, call.string(1), call.int(2)) !== undefined,
  GetServerLanguage: ({ server }) => server.translator.serverLanguage,
  GetLanguageCount: ({ server }) => server.translator.languages.length,
  GetLanguageByCode: (call) => call.server.translator.languageByCode(call.string(1)),
  GetLanguageByName: (call) => call.server.translator.languageByName(call.string(1)),
  GetLanguageInfo(call) {
    const language = call.server.translator.languages[call.int(1)];
    if (!language) throw new NativeError(`Invalid language number ${call.int(1)}`);
    call.setString(2, call.int(3), language.code);
    call.setString(4, call.int(5), language.names[0]);
  },
  GetClientLanguage: (call) => speaker(call).language,
  GetClientOriginalLanguage(call) {
    const original = call.server.translator.languageByCode(speaker(call).languageCode ?? "");
    return original < 0 ? call.server.translator.serverLanguage : original;
  },
  SetClientLanguage(call) {
    const client = speaker(call);
    if (client.language === call.int(2)) return;
    client.language = call.int(2);
    call.server.forwards.fire("OnClientLanguageChanged", [client.index, client.language]);
  },
};
