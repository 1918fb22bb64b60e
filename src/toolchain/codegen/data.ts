/** Prints data objects. */
import { asView } from "../../../support/bytes.ts";
import { SIZE_OF, type DataObject, type Image, type Patch } from "../ir/ir.ts";
import { floatBits, type FloatMode } from "./floats.ts";
import { formatAddress } from "./instructions.ts";

const BYTES_PER_LINE = 32;
const SHORTEST_ZERO_RUN = 16;
/** Of equal floats or words. */
const SHORTEST_REPEAT = 16;

export function printData(
  object: DataObject,
  labels: readonly string[],
  floatMode: FloatMode,
  lines: string[],
): void {
  const { name, image } = object;
  // Even an empty object has an address of its own.
  const size = Math.max(object.size, 1);
  if (object.storage === "common") {
    lines.push(`.comm ${name},${size}${object.alignment > 4 ? `,${object.alignment}` : ""}`);
    return;
  }
  lines.push(sectionOf(object));
  if (object.alignment > 1) lines.push(`.align ${object.alignment}`);
  if (object.exported) lines.push(`.globl ${name}`);
  lines.push(...labels);
  if (image && object.size > 0) printImage(image, object.alignment >= 4, floatMode, lines);
  else lines.push(image ? "\tds.b 0" : `\tbs.b ${size}`);
}

function sectionOf({ storage, image }: DataObject): string {
  if (storage === "read-only") return ".text 2";
  if (storage === "thread") return image ? ".tdata" : ".tbss";
  return image ? ".data" : ".bss";
}

function printImage(
  { bytes, patches }: Image,
  asWords: boolean,
  floatMode: FloatMode,
  lines: string[],
): void {
  let offset = 0;
  for (const start of Uint32Array.from(patches.keys()).sort()) {
    const patch = patches.get(start);
    if (start < offset || !patch) continue;
    printBytes(bytes.subarray(offset, start), asWords, lines);
    const size = patch.kind === "address" ? 4 : SIZE_OF[patch.type];
    let count = 1;
    while (isSameFloat(patch, patches.get(start + count * size))) count++;
    if (count < SHORTEST_REPEAT) count = 1;
    lines.push(formatPatch(patch, count, floatMode));
    offset = start + count * size;
  }
  printBytes(bytes.subarray(offset), asWords, lines);
}

function isSameFloat(one: Patch, other: Patch | undefined): boolean {
  return (
    one.kind === "float" &&
    other?.kind === "float" &&
    one.type === other.type &&
    Object.is(one.value, other.value)
  );
}

function formatPatch(patch: Patch, count: number, floatMode: FloatMode): string {
  if (patch.kind === "address")
    return `\tds.w ${formatAddress(patch.symbol, patch.offset)}${patch.origin ? `-${patch.origin}` : ""}`;
  const bits = floatBits(patch.value, patch.type, floatMode);
  if (count > 1)
    return `\tds.${patch.type === "f32" ? "w" : "l"} ${count}(0x${bits.toString(16)}) ; ${patch.value}`;
  const words = patch.type === "f32" ? [bits] : [bits >> 32n, BigInt.asUintN(32, bits)];
  return `\tds.w ${words.map((word) => `0x${word.toString(16)}`).join(",")} ; ${patch.value}`;
}

function printBytes(bytes: Uint8Array, asWords: boolean, lines: string[]): void {
  let offset = 0;
  while (offset < bytes.length) {
    let zeros = 0;
    while (bytes[offset + zeros] === 0) zeros++;
    if (zeros >= SHORTEST_ZERO_RUN) {
      const length = offset + zeros === bytes.length ? zeros : zeros - (zeros % 4);
      lines.push(`\tds.b ${length}(0)`);
      offset += length;
      continue;
    }
    const repeats = asWords ? countEqualWords(bytes, offset) : 0;
    if (repeats >= SHORTEST_REPEAT) {
      lines.push(`\tds.w ${repeats}(${new DataView(bytes.buffer, bytes.byteOffset).getInt32(offset)})`);
      offset += 4 * repeats;
    } else {
      const line = bytes.subarray(offset, offset + BYTES_PER_LINE);
      lines.push(asWords && line.length % 4 === 0 ? formatWords(line) : formatText(line));
      offset += line.length;
    }
  }
}

function countEqualWords(bytes: Uint8Array, start: number): number {
  let end = start + 4;
  while (end < bytes.length && bytes[end] === bytes[end - 4]) end++;
  return Math.floor((end - start) / 4);
}

function formatWords(bytes: Uint8Array): string {
  const view = asView(bytes);
  return `\tds.w ${Array.from({ length: bytes.length / 4 }, (_, word) => view.getInt32(word * 4)).join(",")}`;
}

function formatText(bytes: Uint8Array): string {
  const text = String.fromCharCode(...bytes).replace(
    /[^ -~]|["\\]/g,
    (character) => `\\${character.charCodeAt(0).toString(8).padStart(3, "0")}`,
  );
  return `\tds.b "${text}"`;
}
