import { createHash } from "node:crypto";
import {
  isProgramSection,
  PROTECTION,
  type Section,
  type SectionType,
  type SoffFile,
} from "../formats/soff.ts";

export const FINGERPRINT_SIZE = 16;

export function dumpSection(
  type: SectionType,
  address: number,
  contents: Uint8Array | number,
  protection: number = PROTECTION.read,
): Section {
  const [size, bytes] = typeof contents === "number" ? [contents, undefined] : [contents.length, contents];
  return { type, address, size, bytes, protection, fileOffset: 0, alignment: 1, relocations: [] };
}

/** Tells programs apart by what they load, so that stripping one does not make it another. */
export function fingerprintOf({ sections }: Pick<SoffFile, "sections">): string {
  const hash = createHash("sha256");
  for (const { type, address, size, bytes } of sections)
    if (isProgramSection(type)) hash.update(`${type} ${address} ${size};`).update(bytes ?? "");
  return hash.digest("hex").slice(0, 2 * FINGERPRINT_SIZE);
}
