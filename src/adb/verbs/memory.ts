import { fromBigEndian, toBigEndian } from "../../../support/bytes.ts";
import { UserError } from "../../../support/errors.ts";
import type { Context } from "../context.ts";
import { expression } from "../expression.ts";
import { showMemory, showValue } from "../formats/display.ts";
import { integerText, radixOf, SIZES } from "../formats/integers.ts";
import { labelled } from "../formats/layout.ts";
import { parseFormat } from "../formats/parse.ts";
import type { Scanner } from "../scanner.ts";
import { notFound, type Space, type SpaceName } from "../spaces.ts";
import { type Verb, verbGroup } from "../verb.ts";

function write(context: Context, space: Space, scanner: Scanner): void {
  const size = SIZES[scanner.skipBlanks().match(/^[bhwl]/)?.[0] ?? "w"];
  const values = [expression(scanner, context)];
  while (!scanner.atCommandEnd()) values.push(expression(scanner, context));
  const start = context.dotAddress;
  if (start + size * values.length > 2 ** 32) throw new UserError("bad address");
  const old = values.map((_, index) =>
    fromBigEndian(space.read(start + index * size, size) ?? new Uint8Array()),
  );
  space.write(start, Buffer.concat(values.map((value) => toBigEndian(value, size))));
  const radix = radixOf(undefined, context.settings.outputRadix);
  values.forEach((value, index) => {
    const change = `${integerText(old[index], size, radix)} = ${integerText(value, size, radix)}`;
    context.out.line(labelled(`${context.names.address(start + index * size)}:`, change));
  });
}

/** How many items are looked at between two chances for Ctrl-C. */
const SEARCH_BATCH = 512;

async function search(context: Context, space: Space, scanner: Scanner): Promise<void> {
  const letter = scanner.skipBlanks().match(/^[bhwl]/)?.[0];
  if (letter === undefined) throw new UserError("bad format");
  const size = SIZES[letter];
  const wanted = BigInt.asUintN(8 * size, expression(scanner, context));
  const mask = scanner.atCommandEnd() ? -1n : expression(scanner, context);
  scanner.expectCommandEnd();
  if (!space.read(context.dotAddress, size)) throw notFound(space);
  for (let address = context.dotAddress; address + size <= 2 ** 32;) {
    await context.breathe();
    const batch = space.read(address, size * SEARCH_BATCH) ?? space.read(address, size);
    if (!batch) break;
    for (let at = 0; at < batch.length; at += size, address += size) {
      if ((fromBigEndian(batch.subarray(at, at + size)) & mask) !== wanted) continue;
      context.dot = BigInt(address);
      return context.out.line(context.names.address(address));
    }
  }
  throw new UserError("cannot locate value");
}

function spaceVerbs(space: SpaceName): Verb[] {
  const file = space === "?" ? "executable" : "core";
  return [
    {
      name: space,
      usage: `[addr][,n]${space}format`,
      help: `show memory n times over; with no process, the ${file}`,
      hasParameters: true,
      run: (context, { count, scanner }) => showMemory(context, space, count ?? 1, parseFormat(scanner)),
    },
    {
      name: `${space}=`,
      usage: `[addr]${space}=[bhwl] value...`,
      help: `store values; with no process, in the ${file}`,
      hasParameters: true,
      run: (context, { scanner }) => write(context, context.space(space), scanner),
    },
    {
      name: `${space}g`,
      usage: `[addr]${space}g[bhwl] value [mask]`,
      help: "move dot to the first item that, masked, equals the value",
      hasParameters: true,
      run: (context, { scanner }) => search(context, context.space(space), scanner),
    },
  ];
}

export const MEMORY_VERBS = verbGroup("Memory and values", [
  ...spaceVerbs("?"),
  ...spaceVerbs("/"),
  {
    name: "=",
    usage: "[value]=format",
    help: "show the value itself",
    hasParameters: true,
    run: (context, { scanner }) => showValue(context, parseFormat(scanner)),
  },
]);
