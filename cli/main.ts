import { Command, CommanderError } from "commander";
import { SourceError } from "../src/toolchain/source.ts";
import { messageOf, UserError } from "../support/errors.ts";
import { TOOL_ERROR } from "../support/exit-status.ts";
import { packageVersion } from "../support/files.ts";
import { printable } from "../support/text.ts";
import { registerAr } from "./commands/ar.ts";
import { registerAs } from "./commands/as.ts";
import { registerCompilers } from "./commands/compilers.ts";
import { registerDap } from "./commands/dap.ts";
import { registerDebug } from "./commands/debug.ts";
import { registerExplore } from "./commands/explore.ts";
import { registerExport } from "./commands/export.ts";
import { registerImage } from "./commands/image.ts";
import { registerInfo } from "./commands/info.ts";
import { registerLd } from "./commands/ld.ts";
import { registerLog } from "./commands/log.ts";
import { registerNm } from "./commands/nm.ts";
import { registerRaces } from "./commands/races.ts";
import { registerReplay } from "./commands/replay.ts";
import { registerRecord } from "./commands/record.ts";
import { registerRun } from "./commands/run.ts";
import { registerStrip } from "./commands/strip.ts";
import { registerVerify } from "./commands/verify.ts";
import { registerView } from "./commands/view.ts";
import { addExamples } from "./examples.ts";
import { warnOfLateOptions } from "./late-options.ts";
import { clearStatus, writeAll } from "./output.ts";
import { refuseUnknownCommand } from "./unknown-command.ts";

const program = new Command("tadb")
  .description("adb, forward and backward, on an emulated CONVEX C-series multiprocessor")
  .version(packageVersion())
  .enablePositionalOptions()
  .showSuggestionAfterError(false)
  .configureOutput({
    writeOut: (text) => writeAll(1, text),
    writeErr: (text) => writeAll(2, text),
    outputError: (text, write) => write(printable(text.replace(/^error:/, "tadb:"))),
  })
  .hook("preAction", warnOfLateOptions)
  .exitOverride();

// Each file of commands/ loads its machinery only when its command runs, which keeps start-up short.
registerDebug(program);
registerReplay(program);
registerCompilers(program);
registerRun(program);
registerRecord(program);
registerInfo(program);
registerLog(program);
registerVerify(program);
registerRaces(program);
registerExplore(program);
registerView(program);
registerDap(program);
registerExport(program);
registerImage(program);
registerAs(program);
registerLd(program);
registerAr(program);
registerNm(program);
registerStrip(program);
addExamples(program);

function report(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : TOOL_ERROR;
  if (process.env.TADB_STACK !== undefined) console.error(error);
  const message = messageOf(error);
  const prefix = error instanceof UserError ? "tadb: " : "tadb: internal error: ";
  console.error(printable(error instanceof SourceError ? message : prefix + message));
  return TOOL_ERROR;
}

export async function main(argv: readonly string[]): Promise<void> {
  try {
    refuseUnknownCommand(program, argv.slice(2));
    await program.parseAsync(argv).finally(clearStatus);
  } catch (error) {
    process.exitCode = report(error);
  }
}
