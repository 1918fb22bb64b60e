import { SEGMENTS } from "../../../engine/dumps/page-tables.ts";
import { UserError } from "../../../support/errors.ts";
import { hex } from "../../../support/text.ts";
import type { Context } from "../context.ts";
import { toAddress } from "../expression.ts";
import { imageOf, KernelSpace } from "../kernel-space.ts";
import { readInteger } from "../spaces.ts";
import { type Command, verbGroup } from "../verb.ts";

export function showDescriptors({ files, kernelMapping, out }: Context): void {
  const descriptors = kernelMapping.descriptors ?? imageOf(files).descriptors;
  out.rows(
    descriptors.map((word, segment) => `sdr[${segment}] = ${hex(word, 8)}`),
    4,
  );
}

function remap(context: Context, { address, count: thread }: Command): void {
  if (!context.options.kernel) throw new UserError("$k needs kernel mode: start with tadb -k KERNEL IMAGE");
  if (address !== undefined) {
    // Read through the kernel's own mapping, so that a bad choice can always be taken back.
    const space = new KernelSpace("/", context.files, {});
    const descriptors = Array.from({ length: SEGMENTS }, (_, segment) =>
      Number(readInteger(space, toAddress(address) + 4 * segment, 4)),
    );
    context.kernelMapping = { ...context.kernelMapping, descriptors };
  }
  if (address !== undefined || thread === undefined) showDescriptors(context);
  if (thread === undefined) return;
  context.kernelMapping = { ...context.kernelMapping, thread };
  context.out.line(`job ${context.session.currentJob}: kernel thread id set to ${thread}`);
}

export const KERNEL_VERBS = verbGroup("Kernel mode", [
  {
    name: "$k",
    usage: "[addr][,thread]$k",
    help: "under -k, map memory by the segment descriptors at addr, as that thread sees it",
    keepsDot: true,
    run: remap,
  },
]);
