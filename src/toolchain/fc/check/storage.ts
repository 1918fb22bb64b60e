/** Gives every variable its memory, and that memory its initial bytes. */
import { alignUp } from "../../../../support/numbers.ts";
import { DataBudget } from "../../data-budget.ts";
import { type Position, SourceError } from "../../source.ts";
import { type Context, type Mutable, UNPLACED } from "./context.ts";
import { type Area, sharedAreas } from "./equivalence.ts";
import { buildImage, isZero, type Write } from "./image.ts";
import type { Block, Variable } from "./tree.ts";
import { alignmentOf, byteSize } from "./types.ts";

const LARGEST_AUTOMATIC = 32 * 1024;

/** The lasting memory of a whole file. */
export class Storage {
  readonly #commons = new Map<string, Mutable<Block>>();
  readonly #blocks = new Map<Mutable<Block>, { position: Position; writes: Write[] }>();
  readonly #saveAll: boolean;

  constructor(saveAll: boolean) {
    this.#saveAll = saveAll;
  }

  /** `owner` is the name of the unit. */
  layOut(context: Context, owner: string, variables: readonly Mutable<Variable>[]): void {
    const areas = sharedAreas(context);
    const unplaced = variables.filter(({ home }) => home === UNPLACED);
    const results = unplaced.filter(
      ({ name, isHidden }) => !isHidden && context.entities.get(name)?.isResult,
    );
    const resultArea = { offsets: new Map(results.map((result) => [result, 0])) };
    for (const result of results) areas.set(result, resultArea);
    const initialized = new Set(context.initialValues.map(({ variable }) => variable));
    const savesAll = this.#saveAll || context.savesEverything || context.unit.kind === "program";
    const isSaved = (variable: Variable): boolean =>
      initialized.has(variable) ||
      (!variable.isHidden &&
        !results.includes(variable) &&
        (savesAll || context.entities.get(variable.name)?.isSaved === true));
    for (const variable of unplaced) {
      if (variable.home !== UNPLACED) continue;
      const area = areas.get(variable) ?? { offsets: new Map([[variable, 0]]) };
      // adb can be given a name with `$`. A dot is for where that could spell another symbol.
      const joint = /\$|_$/.test(owner + variable.name) ? "." : "$";
      const symbol = `_${owner}${joint}${variable.name}${variable.isHidden ? `.${this.#blocks.size}` : ""}`;
      this.#place(area, symbol, [...area.offsets.keys()].some(isSaved), variable.position);
    }
    for (const { variable, offset, size, count, value } of context.initialValues) {
      const { home } = variable;
      if (home.kind === "block")
        this.#blocks.get(home.block)?.writes.push({ offset: home.offset + offset, size, count, value });
    }
  }

  /** Once all units are laid out, since any of them may lengthen or set a COMMON block. */
  finish(): Block[] {
    const budget = new DataBudget();
    return [...this.#blocks].map(([block, { position, writes }]) => {
      // A COMMON block that is set to zeros needs no image either: the linker clears it.
      const hasImage = !writes.every(isZero);
      const limit = budget.spend(hasImage ? "contents" : "zeros", block.size);
      if (limit !== undefined)
        throw new SourceError(
          position,
          `the ${hasImage ? "initialized" : "static"} data would exceed ${limit}`,
        );
      if (hasImage) block.image = buildImage(block.size, writes);
      return block;
    });
  }

  #place({ common, offsets }: Area, symbol: string, isSaved: boolean, position: Position): void {
    const members: [Mutable<Variable>, number][] = [...offsets];
    const [widest, anchor] = members.reduce((one, other) =>
      alignmentOf(other[0].type) > alignmentOf(one[0].type) ? other : one,
    );
    const alignment = alignmentOf(widest.type);
    const start = members.reduce((least, [, offset]) => Math.min(least, offset), 0);
    // Room is left before the first member if the most demanding one needs it.
    const shift = common === undefined ? alignUp(anchor - start, alignment) - anchor : 0;
    const size = members.reduce(
      (end, [member, offset]) => Math.max(end, offset + shift + byteSize(member)),
      1,
    );
    const kind = isSaved || size > LARGEST_AUTOMATIC ? "static" : "automatic";
    const block =
      common === undefined ? ({ kind, symbol, size, alignment } satisfies Block) : this.#common(common, size);
    if (block.kind !== "automatic" && !this.#blocks.has(block))
      this.#blocks.set(block, { position, writes: [] });
    for (const [member, offset] of members) member.home = { kind: "block", block, offset: offset + shift };
  }

  #common(name: string, size: number): Mutable<Block> {
    const block = this.#commons.get(name) ?? {
      kind: "common",
      symbol: `__${name || "_blnk"}_`,
      name,
      size,
      alignment: 4,
    };
    this.#commons.set(name, block);
    block.size = Math.max(block.size, size);
    return block;
  }
}
