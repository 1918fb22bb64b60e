import { SAVED } from "../../program/frames.ts";
import type { Variable } from "../../program/unit.ts";
import type { Probe } from "./language.ts";

export type Address = (probe: Probe) => number;

/** Undefined if it takes more than a probe to find. */
export function variableAddress({
  location,
  unit,
}: Pick<Variable, "location" | "unit">): Address | undefined {
  let direct: Address | undefined;
  if (location.kind === "frame") {
    const { base, offset, align = 1 } = location;
    direct = (probe) =>
      (((base === "fp" ? probe.fp : Number(probe.load(probe.fp + SAVED.ap, 4))) + offset) & -align) >>> 0;
  } else if (location.kind === "symbol" && !location.thread) {
    const address = unit.addressOf(location);
    direct = address === undefined ? undefined : () => address;
  }
  return direct && location.indirect ? (probe) => Number(probe.load(direct(probe), 4)) : direct;
}
