import { UserError } from "../../support/errors.ts";

/** What is wrong with a value whose checksum is right. `inFrame` adds the place. */
export class Malformed extends UserError {}

export function demand(holds: boolean, fault: string): asserts holds {
  if (!holds) throw new Malformed(fault);
}

export function malformedFrame(path: string, kind: string, offset: number, fault: string): UserError {
  return new UserError(`${path} is malformed: in the ${kind} frame at offset ${offset}, ${fault}`);
}

export function inFrame<T>(path: string, kind: string, offset: number, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof Malformed ? malformedFrame(path, kind, offset, error.message) : error;
  }
}
