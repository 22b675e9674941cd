import { plugin } from "typepawn/sourcemod";
import { command, intCvar, loadPhrases, type Phrase } from "typepawn/std";

plugin({ name: "Hello", description: "Greets whoever asks", version: "0.1.0" });

const phrases = loadPhrases<{
  greeting(name: string): Phrase;
}>("hello.phrases");

const times = intCvar("sm_hello_times", 1, { description: "How often to greet", min: 1, max: 5 });

command("sm_hello", { description: "Says hello" }, (caller) => {
  for (let i = 0; i < times.value; i++) caller.reply(phrases.greeting(caller.name));
});
