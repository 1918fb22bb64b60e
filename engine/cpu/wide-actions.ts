import { ones, trailingZeros } from "../bits.ts";
import { Action } from "./actions.ts";

/** The interpreter's 64-bit arithmetic, on slots. */
export class WideActions {
  readonly signed: BigInt64Array;
  readonly unsigned: BigUint64Array;
  readonly #cells: Int32Array;

  constructor(cells: Int32Array) {
    this.#cells = cells;
    this.signed = new BigInt64Array(cells.buffer, cells.byteOffset, cells.length / 2);
    this.unsigned = new BigUint64Array(cells.buffer, cells.byteOffset, cells.length / 2);
  }

  run(action: Action, target: number, a: number, b: number): void {
    if (action >= Action.Eq) this.#cells[target] = this.#narrowResult(action, a, b);
    else this.#wideResult(action, target >> 1, a >> 1, b >> 1);
  }

  /** Its arguments count in 64-bit slots. */
  #wideResult(action: Action, target: number, a: number, b: number): unknown {
    const { signed, unsigned } = this;
    switch (action) {
      case Action.Add:
        return (signed[target] = BigInt.asIntN(64, signed[a] + signed[b]));
      case Action.Sub:
        return (signed[target] = BigInt.asIntN(64, signed[a] - signed[b]));
      case Action.Mul:
        return (signed[target] = BigInt.asIntN(64, signed[a] * signed[b]));
      case Action.Div:
        return (signed[target] = signed[a] / signed[b]);
      case Action.Shl:
        return (signed[target] = signed[a] << (signed[b] & 63n));
      case Action.Shr:
        return (unsigned[target] = unsigned[a] >> (signed[b] & 63n));
      default:
        return (signed[target] = signed[a] >> (signed[b] & 63n));
    }
  }

  #narrowResult(action: Action, a: number, b: number): number {
    const cells = this.#cells;
    const [low, high] = [cells[a], cells[a + 1]];
    if (action === Action.Clz) return high === 0 ? 32 + Math.clz32(low) : Math.clz32(high);
    if (action === Action.Ctz) return low === 0 ? 32 + trailingZeros(high) : trailingZeros(low);
    if (action === Action.Popcnt) return ones(low) + ones(high);
    const isSigned = action === Action.Lt || action === Action.Le;
    const highs = isSigned ? high - cells[b + 1] : (high >>> 0) - (cells[b + 1] >>> 0);
    const difference = highs || (low >>> 0) - (cells[b] >>> 0);
    if (action === Action.Eq) return Number(difference === 0);
    return Number(action === Action.Lt || action === Action.Ltu ? difference < 0 : difference <= 0);
  }
}
