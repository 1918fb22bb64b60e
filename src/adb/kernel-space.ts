import type { MachineImage } from "../../engine/dumps/machine-dump.ts";
import { translate, type Translation } from "../../engine/dumps/page-tables.ts";
import { forEachPagePart } from "../../journal/state/tables.ts";
import { asView } from "../../support/bytes.ts";
import { UserError } from "../../support/errors.ts";
import type { Files } from "./job-files.ts";
import { notFound, type Space, type SpaceName } from "./spaces.ts";

interface Part {
  readonly physical: number | "zero";
  readonly done: number;
  readonly size: number;
}

export function imageOf(files: Files): MachineImage {
  const { image } = files.current["/"].identity;
  if (image === undefined)
    throw new UserError("-k needs an image of the whole machine; tadb image makes one");
  return image;
}

/** The memory of a machine image, through the page tables that lie in it. What is not chosen is the kernel's. */
export class KernelSpace implements Space {
  readonly name: SpaceName;
  readonly #files: Files;
  readonly #memory: Uint8Array;
  readonly #translation: Translation;

  constructor(name: SpaceName, files: Files, chosen: Partial<Translation>) {
    const { descriptors, fileOffset, memory } = imageOf(files);
    this.name = name;
    this.#files = files;
    this.#memory = files.current["/"].contents.subarray(fileOffset, fileOffset + memory.length);
    this.#translation = { descriptors, thread: 0, ...chosen };
  }

  read(address: number, length: number): Uint8Array | undefined {
    const parts = this.#parts(address, length);
    if (parts === undefined) return undefined;
    const bytes = new Uint8Array(length);
    for (const { physical, done, size } of parts)
      if (physical !== "zero") bytes.set(this.#memory.subarray(physical, physical + size), done);
    return bytes;
  }

  write(address: number, bytes: Uint8Array): void {
    const parts = this.#parts(address, bytes.length);
    if (parts === undefined) throw notFound(this);
    const writes = parts.map(({ physical, done, size }) => {
      if (physical === "zero")
        throw new UserError("that page was never written, and has no place in the image");
      return { physical, piece: bytes.subarray(done, done + size) };
    });
    for (const { physical, piece } of writes)
      if (!this.#files.write("/", physical, piece)) throw notFound(this);
  }

  #parts(address: number, length: number): Part[] | undefined {
    const view = asView(this.#memory);
    const parts: (Part | undefined)[] = [];
    forEachPagePart(address, length, (at, done, size) => {
      const physical = translate(view, this.#translation, at);
      parts.push(physical === undefined ? undefined : { physical, done, size });
    });
    return parts.every((part) => part !== undefined) ? parts : undefined;
  }
}
