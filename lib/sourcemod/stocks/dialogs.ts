import { ShowVGUIPanel } from "../engine";
import { CreateDialog, DialogType, MOTDPANEL_TYPE_INDEX } from "../game";
import { KeyValues } from "../keyvalues";

/** `type` is a MOTDPANEL_TYPE, and says whether `msg` is text, an address or a file. */
export function ShowMOTDPanel(client: number, title: string, msg: string, type: number = MOTDPANEL_TYPE_INDEX): void {
  using page = new KeyValues("data", "title", title);
  page.SetString("type", `${type}`);
  page.SetString("msg", msg);
  ShowVGUIPanel(client, "info", page);
}

/** Offers, for `time` seconds, to join another server. */
export function DisplayAskConnectBox(client: number, time: float, ip: string, password = ""): void {
  using offer = new KeyValues("data");
  offer.SetFloat("time", time);
  offer.SetString("title", `${ip}/${password}`);
  CreateDialog(client, offer, DialogType.DialogType_AskConnect);
}
