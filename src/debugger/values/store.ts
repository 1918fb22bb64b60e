import { fromBigEndian } from "../../../support/bytes.ts";
import { UserError } from "../../../support/errors.ts";
import type { Writer } from "./language.ts";
import { bytesOf, type Value } from "./value.ts";

/** Gives the value that the target then has. */
export function store(writer: Writer, target: Value, newBytes: () => Uint8Array): Value {
  const { home } = target;
  if (home.kind === "held" && home.register === undefined)
    throw new UserError("cannot assign to something that is not an lvalue");
  const bytes = newBytes();
  if (home.kind === "memory") {
    // Reading first names a bad address.
    bytesOf(target);
    writer.writeMemory(home.address, bytes);
  } else writer.writeRegister(home.register!, fromBigEndian(bytes));
  return { ...target, home: { kind: "held", bytes } };
}
