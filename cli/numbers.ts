import { InvalidArgumentError } from "commander";
import { parseSize } from "../support/sizes.ts";

export function byteSize(text: string): number {
  const bytes = parseSize(text);
  if (bytes === undefined) throw new InvalidArgumentError("It must be a size, such as 500K, 64M or 2G.");
  return bytes;
}

/** A parser for a flag's value: decimal, `0x` hexadecimal, or `0t` decimal as the debugger prints times. */
export function wholeNumber(
  least: number = 0,
  most: number = Number.MAX_SAFE_INTEGER,
): (text: string) => number {
  return (text) => {
    const value = /^(0t)?\d+$|^0x[\da-f]+$/i.test(text) ? Number(text.replace(/^0t/i, "")) : NaN;
    if (value >= least && value <= most) return value;
    const range = most === Number.MAX_SAFE_INTEGER ? "" : ` from ${least} to ${most}`;
    throw new InvalidArgumentError(`It must be a whole number${range}.`);
  };
}
