// The options of a command that takes a game folder's address.
import type { Command } from "commander";
import {
  addressForms,
  parseAddress,
  parseFingerprint,
  withLogin,
  type Address,
  type Login,
} from "../../site/address.ts";
import type { Site } from "../../site/site.ts";
import { checked } from "./options.ts";
import { addSecretOption } from "./secrets.ts";

export const gameHelp = `the folder that holds addons/ and cfg/, such as left4dead2: ${addressForms}`;

export function addLoginOptions(command: Command): Command {
  command
    .option("--key <file>", "for SFTP, the private key (default: the agent's, and those in ~/.ssh)")
    .option("--host-key <fingerprint>", "trust this SSH host key or FTPS certificate", checked(parseFingerprint));
  return addSecretOption(
    command,
    "--password <password>",
    "Password",
    "of the login, or of the key (default: $TYPEPAWN_PASSWORD)",
  );
}

export function addressFrom(text: string, login: Login): Address {
  return withLogin(parseAddress(text), {
    ...login,
    password: login.password ?? (process.env.TYPEPAWN_PASSWORD || undefined),
  });
}

export async function withGame<T>(address: Address, work: (site: Site) => Promise<T>): Promise<T> {
  const { withSite } = await import("../../site/open.ts");
  return withSite(address, work).catch((error: Error) => {
    if (address.kind === "local" || error.message.includes(address.label)) throw error;
    throw new Error(`${address.label}: ${error.message}`, { cause: error });
  });
}
