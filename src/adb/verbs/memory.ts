import { UserError } from "../../../support/errors.ts";
import type { Context } from "../context.ts";
import { expression } from "../expression.ts";
import { showMemory, showValue } from "../formats/display.ts";
import { integerText, radixOf, SIZES } from "../formats/integers.ts";
import { labelled } from "../formats/layout.ts";
import { parseFormat } from "../formats/parse.ts";
import type { Scanner } from "../scanner.ts";
import { readInteger, type Space, type SpaceName, toBigEndian } from "../spaces.ts";
import { type Verb, verbGroup } from "../verb.ts";

function write(context: Context, space: Space, scanner: Scanner): void {
  const size = SIZES[scanner.skipBlanks().match(/^[bhwl]/)?.[0] ?? "w"];
  const values = [expression(scanner, context)];
  while (!scanner.atCommandEnd()) values.push(expression(scanner, context));
  const start = context.dotAddress;
  if (start + size * values.length > 2 ** 32) throw new UserError("bad address");
  const old = values.map((_, index) => readInteger(space, start + index * size, size));
  space.write(start, Buffer.concat(values.map((value) => toBigEndian(value, size))));
  const radix = radixOf(undefined, context.settings.outputRadix);
  values.forEach((value, index) => {
    const change = `${integerText(old[index], size, radix)} = ${integerText(value, size, radix)}`;
    context.out.line(labelled(`${context.names.address(start + index * size)}:`, change));
  });
}

function spaceVerbs(space: SpaceName): Verb[] {
  return [
    {
      name: space,
      usage: `[addr][,n]${space}format`,
      help: `show memory n times over; with no process, the executable`,
      hasParameters: true,
      run: (context, { count, scanner }) => showMemory(context, space, count ?? 1, parseFormat(scanner)),
    },
    {
      name: `${space}=`,
      usage: `[addr]${space}=[bhwl] value...`,
      help: `store values; with no process, in the executable`,
      hasParameters: true,
      run: (context, { scanner }) => write(context, context.space(space), scanner),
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
