import { checkServerIdentity, type TLSSocket } from "node:tls";
import { Client, FTPError } from "basic-ftp";
import type { RemoteAddress } from "./address.ts";
import { answerSeconds, failureTo } from "./failures.ts";
import { changedIdentity, fingerprintOf, UnknownHost } from "./identity.ts";

const implicitTlsPort = 990;

/** Many hosts sign their own certificate, so the check is ours, and comes before the password is sent. */
const checkedByUs = { rejectUnauthorized: false };

const certificateOf = (socket: TLSSocket): string => fingerprintOf(socket.getPeerCertificate().raw);

function checkCertificate(socket: TLSSocket, { host, hostKey }: RemoteAddress): void {
  const found = certificateOf(socket);
  if (hostKey && hostKey !== found) throw changedIdentity("certificate", found, "host_key or --host-key");
  if (hostKey || (socket.authorized && !checkServerIdentity(host, socket.getPeerCertificate()))) return;
  throw new UnknownHost(`no authority that Node trusts vouches for its certificate under the name ${host}`, found);
}

const handshakes = new WeakMap<Client, Promise<unknown>>();

/** The library takes a resumed TLS session for ready, and would end an empty file before the handshake has. */
export async function* upload(client: Client, bytes: Buffer): AsyncGenerator<Buffer> {
  await handshakes.get(client);
  yield bytes;
}

/** Each transfer has a connection of its own, which must lead to the same server. */
function checkTransfers(client: Client, certificate: string): void {
  let prepare = client.prepareTransfer;
  const checked: typeof prepare = async (ftp) => {
    const response = await prepare(ftp);
    // At the first transfer the library puts the way that worked in our place.
    if (client.prepareTransfer !== checked) [prepare, client.prepareTransfer] = [client.prepareTransfer, checked];
    const data = ftp.dataSocket as TLSSocket;
    data.prependOnceListener("secureConnect", () => {
      if (!data.isSessionReused() && certificateOf(data) !== certificate)
        data.destroy(new Error("the data connection shows another certificate"));
    });
    handshakes.set(client, new Promise((resolve) => data.once("secureConnect", resolve).once("close", resolve)));
    return response;
  };
  client.prepareTransfer = checked;
}

async function connect(client: Client, { kind, host, port }: RemoteAddress): Promise<void> {
  if (kind === "ftps" && port === implicitTlsPort)
    return void (await client.connectImplicitTLS(host, port, checkedByUs));
  await client.connect(host, port);
  if (kind === "ftps") await client.useTLS({ ...checkedByUs, host });
}

export async function connectFtp(address: RemoteAddress): Promise<Client> {
  const client = new Client(answerSeconds * 1000, { allowSeparateTransferHost: false });
  try {
    await connect(client, address).catch((error: unknown) => {
      throw failureTo(error instanceof FTPError ? "start TLS" : "connect", error);
    });
    client.ftp.socket.setNoDelay(true);
    if (address.kind === "ftps") {
      checkCertificate(client.ftp.socket as TLSSocket, address);
      checkTransfers(client, certificateOf(client.ftp.socket as TLSSocket));
    }
    try {
      await client.sendIgnoringError("OPTS UTF8 ON");
      await client.login(address.user, address.password);
      await client.useDefaultSettings();
    } catch (error) {
      throw failureTo(address.password === undefined ? "sign in with no password" : "sign in", error);
    }
    return client;
  } catch (error) {
    client.close();
    throw error;
  }
}
