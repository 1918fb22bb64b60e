// The library: all that `import … from "tadb"` gives. Each name is a promise; docs/library.md describes them.
export { build, type BuildOptions, type Program } from "./library/build.ts";
export { TadbError } from "./library/error.ts";
export type { EventFilter, RecordedEvent } from "./library/events.ts";
export type { Exploration, ExplorationFinding } from "./library/exploration.ts";
export { explore, type ExploreOptions } from "./library/explore.ts";
export { findRaces } from "./library/find-races.ts";
export type { Access, Deadlock, Findings, HeapError, Race } from "./library/findings.ts";
export { open, type Recording, type RecordingInfo } from "./library/open.ts";
export type { Abortable, RunOptions } from "./library/options.ts";
export { record, type RecordOptions, type RunResult } from "./library/record.ts";
export type { Frame, State, ThreadState, Value } from "./library/state.ts";
