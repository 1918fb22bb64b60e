// What adb says about a core.
import { basename } from "node:path";
import type { Core } from "../../engine/dumps/core-reader.ts";
import { fingerprintOf } from "../../engine/dumps/sections.ts";
import { CORE_MAGIC } from "../../engine/formats/soff-layout.ts";
import { SOFF_VERSION, type SoffFile, STACK_TOP, USER_BASE } from "../../engine/formats/soff.ts";
import { wayBack } from "../debugger/core-view.ts";
import type { Context } from "./context.ts";

/** `Mon Sep  7 10:55:31 2026`, in local time. */
function dateText(date: Date): string {
  if (Number.isNaN(date.getTime())) return "at an unknown time";
  const [weekday, month, day, year, clock] = date.toString().split(" ");
  return `${weekday} ${month} ${day.replace(/^0/, " ")} ${clock} ${year}`;
}

/** What `$?` says before the signal and the registers. */
export function coreLines({ state, created }: Core): string[] {
  return [
    "job 0: no process",
    `job 0: coredump of '${state.jobs[0].name}', version ${SOFF_VERSION}.0.0.0`,
    `job 0: coredump created ${dateText(created)}`,
  ];
}

/** The first values of the variables that describe the program. */
export function corePresets({ sections, entry }: SoffFile): Record<string, number> {
  const text = sections.find(({ type }) => type === "text");
  const data = sections.find(({ type, address }) => type === "data" && address !== USER_BASE);
  const stack = sections.find(({ address, size }) => address + size === STACK_TOP);
  return {
    b: data?.address ?? 0,
    d: data?.size ?? 0,
    e: entry,
    m: CORE_MAGIC,
    s: stack?.size ?? 0,
    t: text?.size ?? 0,
  };
}

/** What a user should know on opening the two files: that they do not belong together, or how to go back. */
export function openingNotes({ files, options }: Context): string[] {
  const { "?": program, "/": dump } = files.current;
  const { core, image } = dump.identity;
  const { soff } = program.identity;
  if (soff?.kind === "core")
    return [`${program.name} is a core file: name it second, after the program or -`];
  if (image && !options.kernel) return [`${dump.name} is an image of the whole machine: open it with -k`];
  const fingerprint = (core ?? image)?.fingerprint;
  if (fingerprint === undefined) return [];
  if (soff === undefined || fingerprintOf(soff) === fingerprint)
    return core?.recording ? [wayBack(core)] : [];
  if (core === undefined)
    return [`warning: ${program.name} was not made with ${dump.name}, or has been patched`];
  const { name } = core.state.jobs[0];
  const source =
    name === basename(program.name!) ? `another build of ${name}` : `'${name}', not by ${program.name}`;
  return [`warning: ${dump.name} was left by ${source}; names may not fit it`];
}
