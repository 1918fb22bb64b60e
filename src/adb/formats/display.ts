import { UserError } from "../../../support/errors.ts";
import type { Context } from "../context.ts";
import { Scanner } from "../scanner.ts";
import type { SpaceName } from "../spaces.ts";
import { Layout } from "./layout.ts";
import type { Display } from "./letters.ts";
import { type Format, parseFormat } from "./parse.ts";
import { MemorySource, type Source, ValueSource } from "./sources.ts";

/** What a command that leaves out its verb or its format goes by. */
export interface DisplayHistory {
  verb?: SpaceName | "=";
  space?: SpaceName;
  memoryFormat?: Format;
  valueFormat?: Format;
}

const FIRST_FORMAT = parseFormat(new Scanner("w")) ?? [];

const MOST_ITEMS = 1 << 24;

function checkSize(format: Format, passes: number): void {
  if (passes * format.reduce((items, { repeat }) => items + Math.max(1, repeat), 0) > MOST_ITEMS)
    throw new UserError(`bad count: a display shows at most 0t${MOST_ITEMS} items`);
}

async function present(
  context: Context,
  source: Source,
  label: string | undefined,
  body: (display: Display) => Promise<void>,
): Promise<void> {
  const display: Display = { context, names: context.names, source, layout: new Layout(context.out, label) };
  try {
    await body(display);
    display.layout.finish();
  } catch (error) {
    display.layout.abandon();
    throw error;
  } finally {
    if (display.value !== undefined) context.variables.set("0", display.value);
  }
}

async function onePass(display: Display, format: Format): Promise<void> {
  await display.context.breathe();
  for (const item of format) {
    for (let done = 0; done < item.repeat; done++) {
      if (done > 0) await display.context.breathe();
      item.show(display);
    }
  }
}

/** `?` and `/`. Dot is left at the start of the last pass, and the increment is that pass's length. */
export async function showMemory(
  context: Context,
  space: SpaceName,
  count: number,
  typed?: Format,
): Promise<void> {
  const format = typed ?? context.displays.memoryFormat ?? FIRST_FORMAT;
  checkSize(format, count);
  Object.assign(context.displays, { verb: space, space, memoryFormat: format });
  if (count === 0) return;
  const source = new MemorySource(context.space(space), context.dotAddress);
  let { increment } = context;
  try {
    await present(context, source, `${context.names.address(source.position)}:`, async (display) => {
      for (let pass = 0; pass < count; pass++) {
        const start = source.position;
        await onePass(display, format);
        context.dot = BigInt(start);
        increment = (source.position - start) | 0;
      }
    });
  } finally {
    context.increment = increment;
  }
}

/** `=`. */
export function showValue(context: Context, typed?: Format): Promise<void> {
  const format = typed ?? context.displays.valueFormat ?? FIRST_FORMAT;
  checkSize(format, 1);
  Object.assign(context.displays, { verb: "=", valueFormat: format });
  return present(context, new ValueSource(context.dot), undefined, (display) => onePass(display, format));
}

/** An address with no verb. */
export async function repeatDisplay(context: Context, count: number): Promise<void> {
  const { verb } = context.displays;
  if (verb === "=") await showValue(context);
  else if (verb) await showMemory(context, verb, count);
}

/** An empty line. */
export async function showNext(context: Context): Promise<void> {
  const { space } = context.displays;
  if (!space) return;
  context.dot = BigInt((context.dotAddress + context.increment) >>> 0);
  await showMemory(context, space, 1);
}
