import { parseSoff, writeSoff, type SoffFile } from "../../engine/formats/soff.ts";
import { decode } from "../../engine/isa/decode.ts";
import { assemble } from "../../src/toolchain/as/index.ts";
import { link } from "../../src/toolchain/ld/index.ts";

export const objectInput = (name: string, source: string) => ({
  name,
  bytes: writeSoff(assemble(source, name)),
});

/** Assembles and links by way of the files' bytes. The objects are named 0.o, 1.o and so on. */
export const build = (...sources: string[]) =>
  parseSoff(writeSoff(link(sources.map((source, index) => objectInput(`${index}.o`, source)))), "a.out");

export const sectionOf = (file: SoffFile, type: string) =>
  file.sections.find((section) => section.type === type)!;

export const hexOf = (file: SoffFile, type = "text") =>
  Buffer.from(sectionOf(file, type).bytes!).toString("hex");

export const addressOf = (file: SoffFile, name: string) =>
  file.symbols.findLast((symbol) => symbol.name === name && symbol.global)?.value ??
  file.symbols.find((symbol) => symbol.name === name)!.value;

export function instructionsOf(file: SoffFile) {
  const { address, size, bytes } = sectionOf(file, "text");
  const halfwordAt = (at: number) => (bytes![at - address] << 8) | bytes![at - address + 1];
  const instructions = [];
  for (let at = address; at < address + size; at += instructions.at(-1)!.length)
    instructions.push(decode(halfwordAt, at));
  return instructions;
}
