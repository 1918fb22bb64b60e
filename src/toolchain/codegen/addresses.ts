/** Chooses addressing modes. */
import type { Expression } from "../ir/ir.ts";
import type { Emitter } from "./emitter.ts";
import type { Memory, Register } from "./instructions.ts";
import { selectValue } from "./values.ts";

/** An operand for the memory at `address`, through `@` if the address is itself a word in memory. */
export function selectAddress(emitter: Emitter, address: Expression): Memory {
  if (address.kind !== "load") return selectDirectAddress(emitter, address);
  return { ...selectDirectAddress(emitter, address.address), indirect: true };
}

/** Sorts the terms of a sum into symbol, displacement and base. */
export function selectDirectAddress(emitter: Emitter, address: Expression): Memory {
  let symbol: string | undefined;
  let offset = 0;
  let base: Register | undefined;
  const addToBase = (term: Register): void => {
    if (!base) base = term;
    else base = base.shared ? emitter.update("add.w", base, term) : emitter.update("add.w", term, base);
  };
  const addTerm = (term: Expression): void => {
    if (term.kind === "binary" && term.operator === "add") {
      addTerm(term.left);
      addTerm(term.right);
    } else if (term.kind === "integer") {
      offset += Number(term.value);
    } else if (term.kind === "symbol" && symbol === undefined) {
      symbol = term.name;
    } else if (term.kind === "slot") {
      const place = emitter.frame.placeOf(term.slot);
      offset += place.offset;
      if (place.base) addToBase(place.base);
    } else {
      addToBase(selectValue(emitter, term, "a"));
    }
  };
  addTerm(address);
  return { kind: "memory", symbol, offset: offset | 0, base };
}
