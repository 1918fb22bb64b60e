import { resolve } from "node:path";
import type { Command } from "commander";
import { UserError } from "../../support/errors.ts";
import { writeBytes } from "../../support/files.ts";
import { printable } from "../../support/text.ts";
import { wholeNumber } from "../numbers.ts";
import { writeAll } from "../output.ts";
import { warnOf } from "../warnings.ts";

async function runImage(path: string, flags: { at?: number; output?: string }): Promise<void> {
  const { openRecording } = await import("../../src/debugger/open.ts");
  const { dumpMachine } = await import("../../engine/dumps/machine-dump.ts");
  const name = flags.output ?? path.replace(/\.tadb$/, "");
  const [kernel, memory] = [`${name}.vmunix`, `${name}.mem`];
  if ([kernel, memory].some((output) => resolve(output) === resolve(path)))
    throw new UserError(`the image would overwrite the recording ${path}`);
  const session = await openRecording(path);
  try {
    const { at } = flags;
    const { startTime, endTime } = session.recording!;
    if (at !== undefined && (at < startTime || at > endTime))
      throw new UserError(`${path} has no time 0t${at}: it runs from 0t${startTime} to 0t${endTime}`);
    if (at !== undefined) await session.goTo(at);
    const dump = dumpMachine(session.state!);
    warnOf(session.recording!);
    writeBytes(memory, dump.memory);
    writeBytes(kernel, dump.kernel);
    writeAll(1, printable(`the machine at time 0t${session.state!.time}: tadb -k ${kernel} ${memory}\n`));
  } finally {
    await session.close();
  }
}

export function registerImage(program: Command): void {
  program
    .command("image")
    .description("write one moment of a recording as an image of the whole machine, for -k")
    .option("--at <T>", "the time (default: where replay starts)", wholeNumber())
    .option("-o, --output <NAME>", "write NAME.vmunix and NAME.mem (default: the recording's name)")
    .argument("<FILE>", "a recording")
    .action(runImage);
}
