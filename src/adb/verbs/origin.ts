import { UserError } from "../../../support/errors.ts";
import { hex } from "../../../support/text.ts";
import { type NamedValue, originOf, type OriginRow } from "../../analysis/origin/index.ts";
import { readPlace } from "../../analysis/writes/place.ts";
import { formatBytes } from "../../debugger/values/index.ts";
import type { Context } from "../context.ts";
import { targetOf, targetText } from "../targets.ts";
import { type Command, verbGroup } from "../verb.ts";

const LARGEST_TARGET = 1024;
const LONGEST_VALUE = 60;
/** A longer cell does not widen its column. */
const WIDEST_COLUMN = 48;
const MOST_PLACES = 5;

function valueText({ name, bytes, type, bits, state, owner }: NamedValue): string {
  const thread = state.threads[owner.thread.id];
  const text =
    type && thread
      ? formatBytes(type, bytes, { state, thread, frame: 0 }, bits)
      : `0x${Buffer.from(bytes)
          .toString("hex")
          .replace(/^0+(?=.)/, "")}`;
  return `${name} = ${text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}...` : text}`;
}

/** A step is a row of cells, to be lined up with the others; all else is whole lines. */
function linesOf(row: OriginRow, asked: string, job: number): (string | string[])[] {
  switch (row.kind) {
    case "step": {
      const { time, thread, place, text, values, through } = row;
      const who = `${thread.job === job ? "" : `job ${thread.job} `}thread ${thread.number}`;
      const written = values.map(valueText).join(", ");
      const calls = through.length === 0 ? "" : `through ${through.join(", ")}`;
      return [[`0t${time}`, who, place, written && calls ? `${written} (${calls})` : written + calls, text]];
    }
    case "repeats": {
      const places =
        row.places.slice(0, MOST_PLACES).join(", ") + (row.places.length > MOST_PLACES ? ", ..." : "");
      return [`... ${row.count} more steps at ${places}`];
    }
    case "source":
      return [`origin: ${row.text}`];
    case "operands":
      return [
        "computed from:",
        ...row.operands.map(
          ({ time, value }) => `  ${valueText(value)}; to follow it: 0t${time}:g; )origin ${value.handle}`,
        ),
      ];
    case "limit":
      return [`stopped after ${row.steps} steps; to go further: ,0t${100 * row.steps} )origin ${asked}`];
  }
}

function print({ out }: Context, lines: readonly (string | string[])[]): void {
  const widths: number[] = [];
  for (const cells of lines.filter((line) => typeof line !== "string"))
    cells.forEach(
      ({ length }, n) => (widths[n] = Math.max(widths[n] ?? 0, length > WIDEST_COLUMN ? 0 : length)),
    );
  for (const line of lines)
    out.line(
      typeof line === "string"
        ? line
        : line
            .map((cell, n) => cell.padEnd(widths[n]))
            .join("  ")
            .trimEnd(),
    );
}

async function origin(context: Context, { scanner, count: limit }: Command): Promise<void> {
  const { state, thread } = context.process();
  const target = targetOf(context, scanner.takeCommand());
  if (limit !== undefined && limit < 1) throw new UserError("bad count: )origin takes at least one step");
  if (target.kind === "register" && target.cell < 2)
    throw new UserError(
      `)origin follows data, not ${target.name}; )who ${target.name} tells what last changed it`,
    );
  if (target.kind === "memory" && target.size > LARGEST_TARGET)
    throw new UserError(`${target.name} has ${target.size} bytes; name a part of at most ${LARGEST_TARGET}`);
  const bytes = readPlace(state, thread, target);
  if (bytes === undefined && target.kind === "memory")
    throw new UserError(`cannot access memory at address 0x${hex(target.address)}`);
  const journal = await context.session.recorded();
  context.out.line(`${target.name} = ${targetText(context, target, bytes!)}`);
  const options = { limit, bits: target.bits, breathe: () => context.breathe() };
  const lines: (string | string[])[] = [];
  try {
    for await (const row of originOf(journal, state, thread, target, options))
      lines.push(...linesOf(row, target.name, thread.job));
  } finally {
    print(context, lines);
  }
}

export const ORIGIN_VERBS = verbGroup("Origins", [
  {
    name: ")origin",
    usage: "[,steps] )origin x",
    help: "follow the value of a variable, address or register back to what made it",
    keepsDot: true,
    hasParameters: true,
    run: origin,
  },
]);
