export type { LinkInput } from "./inputs.ts";
export { findLibrary } from "./libraries.ts";
export { link, type LinkOptions } from "./link.ts";
