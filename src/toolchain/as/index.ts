export { assemble, type AssembleOptions } from "./assemble.ts";
