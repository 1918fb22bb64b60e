import { describeSignal } from "../../../engine/kernel/signal-names.ts";
import { UserError } from "../../../support/errors.ts";
import type { Outcome, TimelineView } from "../../debugger/session.ts";
import type { Context } from "../context.ts";
import { reportStop, timeLine } from "../stops.ts";
import { type Command, verbGroup } from "../verb.ts";

/** Seeds and timelines are decimal, as on the command line and in the list. */
function takeNumber({ scanner }: Command, complaint: string): number | undefined {
  const typed = scanner.takeCommand();
  if (typed === "") return undefined;
  if (!/^(0t)?\d+$|^0x[\da-f]+$/i.test(typed)) throw new UserError(complaint);
  return Number(typed.replace(/^0t/i, ""));
}

async function branch(context: Context, command: Command): Promise<void> {
  const { session, out } = context;
  if (command.address !== undefined || command.count !== undefined)
    throw new UserError(")branch takes no address: go there first with :g; a seed comes after it");
  const seed = takeNumber(command, "bad seed: )branch takes a whole number, or nothing");
  const parent = session.timeline;
  const stop = await session.branch(seed);
  const seeded = seed === undefined ? "" : `, with seed ${seed}`;
  out.line(`timeline ${session.timeline}: branched from timeline ${parent} at 0t${session.endTime}${seeded}`);
  reportStop(context, stop);
}

async function choose(context: Context, command: Command): Promise<void> {
  const { session, out } = context;
  const number = takeNumber(command, ")timeline needs the number of a timeline, as )timelines lists them");
  const stop = await session.switchTimeline(number ?? session.timeline);
  out.line(`timeline ${session.timeline}: ${timeLine(context)}`);
  reportStop(context, stop);
}

function outcomeText(outcome: Outcome): string {
  switch (outcome.kind) {
    case "exited":
      return `exited with status ${outcome.status}`;
    case "killed":
      return `killed by ${describeSignal(outcome.signal)}`;
    case "stopped":
      return outcome.signal ? `stopped by ${describeSignal(outcome.signal)}` : "can go on";
    case "deadlock":
      return "deadlock";
    case "unfinished":
      return "recorded no further";
  }
}

const HEADINGS = ["  timeline", "parent", "branched", "seed", "length", "standing", "outcome"];

async function list({ session, out }: Context): Promise<void> {
  const cellsOf = (view: TimelineView): string[] => [
    `${view.number === session.timeline ? "*" : " "} ${view.number}`,
    String(view.parent ?? "-"),
    view.branchTime === undefined ? "-" : `0t${view.branchTime}`,
    String(view.seed),
    `0t${view.endTime}`,
    `0t${view.time}`,
    outcomeText(view.outcome),
  ];
  const rows = [HEADINGS, ...(await session.timelines()).map(cellsOf)];
  const widths = HEADINGS.map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  for (const row of rows)
    out.line(
      row
        .map((cell, column) => cell.padEnd(widths[column]))
        .join("  ")
        .trimEnd(),
    );
}

export const TIMELINE_VERBS = verbGroup("Timelines", [
  {
    name: ")branch",
    usage: ")branch [seed]",
    help: "start a new timeline here, which can be changed; a seed gives it another schedule",
    hasParameters: true,
    keepsDot: true,
    run: branch,
  },
  { name: ")timelines", usage: ")timelines", help: "list the timelines", run: list },
  {
    name: ")timeline",
    usage: ")timeline [n]",
    help: "go to where timeline n was left",
    hasParameters: true,
    run: choose,
  },
]);
