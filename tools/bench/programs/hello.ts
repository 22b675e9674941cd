import { command } from "typepawn/std";
command("sm_hello", {}, (caller) => caller.reply(`Hello, ${caller.name}!`));
