import { VerbTable } from "../verb.ts";
import { BOOKMARK_VERBS } from "./bookmarks.ts";
import { BREAKPOINT_VERBS } from "./breakpoints.ts";
import { CONTROL_VERBS } from "./control.ts";
import { HELP_VERBS } from "./help.ts";
import { JOB_VERBS } from "./jobs.ts";
import { KERNEL_VERBS } from "./kernel.ts";
import { LOCK_VERBS } from "./locks.ts";
import { MAP_VERBS } from "./maps.ts";
import { MEMORY_VERBS } from "./memory.ts";
import { MODE_VERBS } from "./modes.ts";
import { MOTION_VERBS } from "./motions.ts";
import { PAST_VERBS } from "./past.ts";
import { ORIGIN_VERBS } from "./origin.ts";
import { RACE_VERBS } from "./races.ts";
import { REGISTER_VERBS } from "./registers.ts";
import { SETTING_VERBS } from "./settings.ts";
import { SOURCE_VERBS } from "./source.ts";
import { STACK_VERBS } from "./stack.ts";
import { SYMBOL_VERBS } from "./symbols.ts";
import { TIMELINE_VERBS } from "./timelines.ts";
import { VECTOR_VERBS } from "./vectors.ts";
import { WATCHPOINT_VERBS } from "./watchpoints.ts";

/** Every command. The grammar and `)help` both go by this table. */
export const VERBS = new VerbTable([
  MOTION_VERBS,
  BREAKPOINT_VERBS,
  WATCHPOINT_VERBS,
  SOURCE_VERBS,
  PAST_VERBS,
  BOOKMARK_VERBS,
  ORIGIN_VERBS,
  RACE_VERBS,
  TIMELINE_VERBS,
  MEMORY_VERBS,
  MAP_VERBS,
  KERNEL_VERBS,
  REGISTER_VERBS,
  VECTOR_VERBS,
  STACK_VERBS,
  JOB_VERBS,
  LOCK_VERBS,
  MODE_VERBS,
  SYMBOL_VERBS,
  SETTING_VERBS,
  CONTROL_VERBS,
  HELP_VERBS,
]);
