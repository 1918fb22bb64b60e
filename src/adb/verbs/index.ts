import { VerbTable } from "../verb.ts";
import { BREAKPOINT_VERBS } from "./breakpoints.ts";
import { CONTROL_VERBS } from "./control.ts";
import { HELP_VERBS } from "./help.ts";
import { JOB_VERBS } from "./jobs.ts";
import { MEMORY_VERBS } from "./memory.ts";
import { MOTION_VERBS } from "./motions.ts";
import { REGISTER_VERBS } from "./registers.ts";
import { SETTING_VERBS } from "./settings.ts";
import { STACK_VERBS } from "./stack.ts";
import { SYMBOL_VERBS } from "./symbols.ts";

/** Every command. The grammar and `)help` both go by this table. */
export const VERBS = new VerbTable([
  { title: "Running, forward and backward", verbs: MOTION_VERBS },
  { title: "Breakpoints", verbs: BREAKPOINT_VERBS },
  { title: "Memory and values", verbs: MEMORY_VERBS },
  { title: "Registers and the stack", verbs: [...REGISTER_VERBS, ...STACK_VERBS] },
  { title: "Jobs and threads", verbs: JOB_VERBS },
  { title: "Symbols and variables", verbs: SYMBOL_VERBS },
  { title: "Settings", verbs: SETTING_VERBS },
  { title: "The debugger itself", verbs: [...CONTROL_VERBS, ...HELP_VERBS] },
]);
