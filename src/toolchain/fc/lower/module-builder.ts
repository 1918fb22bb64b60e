import { symbol } from "../../ir/expressions.ts";
import type { DataObject, Expression as Value, Image, Label, Patch, Routine } from "../../ir/ir.ts";
import type { Position } from "../../source.ts";
import type { ConstantValue, Type, Unit } from "../check/tree.ts";
import { DebugNames } from "./debug-names.ts";
import { scalarTypeOf } from "./scalars.ts";

export interface LowerOptions {
  readonly debug: boolean;
  readonly vectorize: boolean;
  /** Hears what became of each DO loop. */
  readonly reportLoop?: (position: Position, outcome: string) => void;
}

/** What the routines of one file share. */
export class ModuleBuilder {
  readonly options: LowerOptions;
  readonly units: readonly Unit[];
  readonly debug: DebugNames | undefined;
  readonly routines: Routine[] = [];
  readonly data: DataObject[] = [];
  readonly #constants = new Map<string, string>();
  readonly #reported = new Map<Position, string[]>();
  #labelCount = 0;

  constructor(options: LowerOptions, units: readonly Unit[]) {
    this.options = options;
    this.units = units;
    this.debug = options.debug ? new DebugNames() : undefined;
  }

  /** Says it once, though each ENTRY has its own copy of a loop. */
  reportLoop(position: Position, outcome: string): void {
    if (this.#reported.get(position)?.includes(outcome)) return;
    this.#reported.set(position, [...(this.#reported.get(position) ?? []), outcome]);
    this.options.reportLoop?.(position, outcome);
  }

  newLabel(): Label {
    return this.#labelCount++;
  }

  /** The address of read-only bytes, one for each character. No NUL is added. */
  text(characters: string): Value {
    return symbol(this.constant({ kind: "character" }, characters));
  }

  /** The name of a read-only copy of a constant. Equal ones share their bytes. */
  constant(type: Type, value: ConstantValue): string {
    const key = JSON.stringify([type.kind, type.size, value], (_, part: unknown) =>
      Object.is(part, -0) ? "-0" : typeof part === "bigint" ? String(part) : part,
    );
    let name = this.#constants.get(key);
    if (name === undefined) {
      this.#constants.set(key, (name = `LC${this.#constants.size}`));
      const image = imageOf(type, value);
      const alignment = typeof value === "string" ? 1 : 4;
      this.data.push({
        name,
        exported: false,
        storage: "read-only",
        size: image.bytes.length,
        alignment,
        image,
      });
    }
    return name;
  }
}

function imageOf(type: Type, value: ConstantValue): Image {
  const patches = new Map<number, Patch>();
  if (typeof value === "string") return { bytes: Buffer.from(value, "latin1"), patches };
  const bytes = Buffer.alloc(type.size ?? 0);
  if (typeof value === "bigint" || typeof value === "boolean") {
    const whole = Buffer.alloc(8);
    whole.writeBigInt64BE(BigInt.asIntN(64, BigInt(value)));
    whole.copy(bytes, 0, 8 - bytes.length);
  } else {
    [value].flat().forEach((part, index) => {
      patches.set((index * bytes.length) / 2, { kind: "float", type: scalarTypeOf(type), value: part });
    });
  }
  return { bytes, patches };
}
