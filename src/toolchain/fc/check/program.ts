/** Checks the program units of one source file. */
import type { FloatMode } from "../../codegen/floats.ts";
import { withinNestingLimit } from "../../ir/nesting.ts";
import type { Position, Warning } from "../../source.ts";
import type { ProgramUnit } from "../syntax/tree.ts";
import { Context } from "./context.ts";
import { Interfaces } from "./interfaces.ts";
import { Storage } from "./storage.ts";
import type { Program } from "./tree.ts";
import { checkUnit } from "./unit.ts";

export interface CheckOptions {
  readonly warn?: (warning: Warning) => void;
  /** Makes every local variable static. */
  readonly saveAll?: boolean;
  readonly floatMode?: FloatMode;
}

export function checkProgram(written: readonly ProgramUnit[], options: CheckOptions = {}): Program {
  // A statement function is checked at each use, and a loop in DATA in each round.
  const warned = new Set<Position>();
  const warn = (position: Position, message: string): void => {
    if (!warned.has(position)) options.warn?.({ position, message });
    warned.add(position);
  };
  const interfaces = new Interfaces(written);
  const storage = new Storage(options.saveAll ?? false);
  const units = written.map((unit) =>
    withinNestingLimit(unit.position, () =>
      checkUnit(new Context(unit, interfaces, warn, options.floatMode ?? "native"), storage),
    ),
  );
  for (const { position, message } of interfaces.mismatches(units)) warn(position, message);
  return { units, blocks: storage.finish() };
}
