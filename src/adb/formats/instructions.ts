import { decode } from "../../../engine/isa/decode.ts";
import { disassemble } from "../../../engine/isa/disassemble.ts";
import type { Names } from "../names.ts";
import type { Space } from "../spaces.ts";

/** The instruction at `address`; undefined if any of it is missing. */
export function instructionAt(
  space: Pick<Space, "read">,
  address: number,
  names: Names,
): { text: string; length: number } | undefined {
  let whole = true;
  const instruction = decode((at) => {
    const bytes = space.read(at, 2);
    whole &&= bytes !== undefined;
    return bytes ? (bytes[0] << 8) | bytes[1] : 0;
  }, address);
  if (!whole) return undefined;
  return { text: disassemble(instruction, (target) => names.address(target)), length: instruction.length };
}
