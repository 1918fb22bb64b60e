import { UserError } from "../../../support/errors.ts";
import { type Findings, findRaces } from "../../analysis/races/find-races.ts";
import { accessText, firstStep, formatFindings, subjectOf } from "../../analysis/races/format.ts";
import { placeText } from "../../analysis/locks/naming.ts";
import type { Context } from "../context.ts";
import { reportStop } from "../stops.ts";
import { type Command, verbGroup } from "../verb.ts";

interface Analysis {
  readonly endTime: number;
  readonly findings: Findings;
  /** The race whose first access was the last to be gone to. */
  atFirstOf: number | undefined;
}

/** By journal. */
const analyses = new WeakMap<object, Analysis>();

/** A live run is analysed again once it has gone further. Its races keep their numbers. */
async function analyse(context: Context): Promise<Analysis> {
  const journal = await context.session.recorded();
  const known = analyses.get(journal);
  if (known?.endTime === journal.endTime) return known;
  const findings = await findRaces(journal, { onProgress: () => context.breathe() });
  const analysis = { endTime: journal.endTime, findings, atFirstOf: undefined };
  analyses.set(journal, analysis);
  return analysis;
}

async function list(context: Context): Promise<void> {
  const { findings } = await analyse(context);
  for (const line of formatFindings(findings).split("\n")) context.out.line(line);
  const step = firstStep(findings);
  if (step !== undefined) context.out.line(`To go there: ${step}`);
}

async function goToRace(context: Context, { scanner }: Command): Promise<void> {
  const typed = scanner.takeCommand();
  if (!/^(0t)?\d+$/.test(typed))
    throw new UserError(")race needs the number of a race, as )races lists them");
  const number = Number(typed.replace("0t", ""));
  const analysis = await analyse(context);
  const { races } = analysis.findings;
  if (number < 1 || number > races.length)
    throw new UserError(`no race ${number}: this run has ${races.length === 0 ? "none" : races.length}`);
  const race = races[number - 1];
  const which = analysis.atFirstOf === number ? "second" : "first";
  const access = race[which];
  const { session, out } = context;
  await context.move(() => session.goTo(access.time));
  analysis.atFirstOf = which === "first" ? number : undefined;
  session.focus(access.job, access.thread);
  out.line(`race ${number} on ${subjectOf(race)}, ${which} access: ${accessText(access)}`);
  if (access.source !== null) out.line(`${placeText(access.stack[0])}: ${access.source}`);
  const threads = session
    .jobs()
    .flatMap((job) => job.threads.filter(({ thread }) => thread.id === access.threadId));
  reportStop(context, { reason: { kind: "arrived" }, threads }, false);
}

export const RACE_VERBS = verbGroup("Races", [
  {
    name: ")races",
    usage: ")races",
    help: "list the run's data races, deadlocks and heap errors",
    run: list,
  },
  {
    name: ")race",
    usage: ")race n",
    help: "go to the first access of race n; again, to the second",
    hasParameters: true,
    run: goToRace,
  },
]);
