import fc from "fast-check";
import { expect, test } from "vitest";
import type { SoffSymbol, SymbolSection } from "../../engine/formats/soff.ts";
import { SymbolTable } from "../../src/program/symbols.ts";

const symbol = (name: string, value: number, global = true, section: SymbolSection = "text"): SoffSymbol => ({
  name,
  value,
  global,
  section,
});

const table = new SymbolTable([
  symbol("_twin", 0x10, false),
  symbol("_twin", 0x20),
  symbol("_helper", 0x30, false),
  symbol("loop", 0x34, false),
  symbol("LIMIT", 0x36, true, "absolute"),
  symbol("_missing", 0x37, true, "undefined"),
  symbol("_edata", 0x40, true, "data"),
  symbol("_first", 0x40, true, "bss"),
]);

test("a global name hides a local one, and undefined names have no value", () => {
  expect(table.named("_twin", "all")?.value).toBe(0x20);
  expect(table.named("_helper", "all")?.value).toBe(0x30);
  expect(table.named("_helper", "global")).toBeUndefined();
  expect(table.named("_missing", "all")).toBeUndefined();
});

test("the scope decides which symbol is nearest, and an equate never is", () => {
  const names = (["global", "routine", "all"] as const).map((scope) => table.nearest(0x38, scope)?.name);
  expect(names).toEqual(["_twin", "_helper", "loop"]);
});

test("a variable wins over the linker's mark at the same address", () => {
  expect(table.nearest(0x40, "global")?.name).toBe("_first");
});

test("nearest agrees with a plain search", () => {
  fc.assert(
    fc.property(fc.array(fc.nat(50)), fc.nat(50), (values, address) => {
      const symbols = new SymbolTable(values.map((value) => symbol(`_${value}`, value)));
      expect(symbols.nearest(address, "all")?.value ?? -1).toBe(
        Math.max(-1, ...values.filter((value) => value <= address)),
      );
    }),
    { seed: 4 },
  );
});
