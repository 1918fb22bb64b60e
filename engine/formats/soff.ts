export { isSoff, parseSoff } from "./soff-reader.ts";
export * from "./soff-types.ts";
export { withFileOffsets, writeSoff } from "./soff-writer.ts";
