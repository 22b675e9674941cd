import { expect, test } from "vitest";
import { bindIncludes } from "../../../codegen/bindings/bind.ts";
import { checkDeclarations } from "../../../codegen/bindings/check/check.ts";
import { fixture, folderWith, moduleFiles } from "./support.ts";

const includes = [fixture("shop.inc"), fixture("legacy.inc")];
const generated = (): Record<string, string> => moduleFiles(bindIncludes(includes).modules);

test("generated declarations agree with their includes", () => {
  const result = checkDeclarations(includes, [], folderWith(generated()));
  expect(result).toMatchObject({ mismatches: [], skipped: [] });
  expect(result.compared).toBeGreaterThan(50);
});

test("a file whose include was not given is named, not passed", () => {
  const { skipped } = checkDeclarations([fixture("shop.inc")], [], folderWith(generated()));
  expect(skipped).toEqual([expect.stringMatching(/legacy\.ts$/)]);
});

test.each([
  ["Shop_GetName(item: number", "Shop_GetName(item: float", "Shop_GetName parameter 1 is `float item`, but `int item`"],
  ["name: Ref<string>, maxlen: Size)", "name: Ref<string>)", "Shop_GetName takes 2 parameters, but 3"],
  [
    "name: Ref<string>, maxlen: Size): boolean",
    "name: Ref<string>, maxlen: Size): number",
    "Shop_GetName returns int, but bool",
  ],
  ["Shop_GetName(", "Shop_GetTitle(", "Shop_GetTitle is not in the includes"],
  ["Shop_GetName(", "Shop_IsRare(", "Shop_IsRare is a stock, not a native"],
  ["label: Chars<32>", "label: Chars<16>", "Shop_Label parameter 1 is `char label[16]`, but `char label[32]`"],
  ["changed: Ref<boolean>", "changed: boolean", "Shop_Label parameter 3 is `bool changed`, but `bool &changed`"],
  ["changed: Ref<boolean>", "changed?: Ref<boolean>", "Shop_Label parameter 3 may be left out, but has no default"],
  ["@default least 2", "@default least 3", "Shop_List parameter 3 defaults to 3, but to 2"],
  ["price: Ref<number>", "price: number", "Shop_OnBuy parameter 3 is `int price`, but `int &price`"],
  ["price: Ref<float>", "price: Ref<number>", "SaleFilter parameter 3 is `int &price`, but `float &price`"],
  ["((count: number) => Action)", "((count: float) => Action)", "StockListener has a form that no include allows"],
  ["Rarity_Unique = 10", "Rarity_Unique = 11", "Rarity_Unique is 11, but 10"],
  ["SHOP_HIDDEN = 8", "SHOP_HIDDEN = 1 << 2", "SHOP_HIDDEN is 4, but 8"],
  ["readonly Total", "Total", "Basket.Total.set is not in the includes"],
  ["class GiftBasket extends Basket", "class GiftBasket extends Handle", "GiftBasket extends Handle, but Basket"],
  ["@library shop shop.smx", "@library shop store.smx", "Shelf.Find needs @library shop shop.smx"],
])("changing %j to %j is a mismatch", (from, to, message) => {
  const files = generated();
  files["shop.ts"] = files["shop.ts"].replace(from, to);
  const [first] = checkDeclarations(includes, [], folderWith(files)).mismatches;
  expect(`${first.name} ${first.problem}`).toContain(message);
});
