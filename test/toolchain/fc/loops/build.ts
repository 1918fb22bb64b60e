import { expect } from "vitest";
import { buildProgram } from "../../../../src/toolchain/build.ts";
import { locate, SourceFile } from "../../../../src/toolchain/source.ts";
import { runProgram } from "../../../support/machine.ts";

/** Puts free lines in their columns. A line may begin with a label. */
export function fixedForm(text: string) {
  const cards = text.split("\n").map((line) => {
    if (line.trim().startsWith("C$DIR")) return line.trim();
    const [, label = "", statement] = /^\s*(?:(\d+) )?(.*)$/.exec(line);
    return `${label.padEnd(6)}${statement}`;
  });
  return `${cards.join("\n")}\n`;
}

/** The executable, and what the compiler says of each loop, by line. */
export function build(text: string, { vectorize = false, floatMode = "native" } = {}) {
  const notes = new Map<number, string>();
  const bytes = buildProgram(new SourceFile("loops.f", fixedForm(text)), {
    floatMode,
    fortran: { vectorize, reportsLoops: true, lineLength: Infinity },
    warn: ({ position, message, isNote }) => isNote && notes.set(locate(position).line, message),
  });
  return { bytes, notes };
}

export async function outputOf(bytes: Uint8Array, setup = {}) {
  const { stdout, stderr, status } = await runProgram(bytes, setup);
  expect(status, stderr).toBe(0);
  return stdout;
}

const DECLARATIONS = `
  integer i, j, k, n, m, ix, iy, inc, zero, it, is, ia(-700:700), ib(-700:700), unit(-700:700)
  real t, s, a(-700:700), b(-700:700), e(-700:700), r(20, 20)
  double precision dt, ds, d(-700:700)
  logical l(-700:700)
  common /data/ ia, ib, unit, a, b, d, r, l
  common /scalars/ ds, dt, i, j, k, n, m, ix, iy, inc, zero, it, is, t, s
  equivalence (e(0), b(3))`;

/**
 * A program that runs each loop on the same data, and prints a line that depends on all of it afterwards. The data
 * are small whole numbers, so that no sum depends on its order. Gives the line at which each loop starts, too.
 */
export function trials(loops: readonly string[]) {
  let text = `${loops.map((_, n) => `call reset\ncall try${n}\ncall show(${n})`).join("\n")}
  end
  subroutine reset ${DECLARATIONS}
  do i = -700, 700
    ia(i) = mod(i * 7, 23)
    ib(i) = mod(i * i, 19) - 9
    unit(i) = mod(i * i + i / 3 + 900, 3) - 1
    a(i) = mod(i * 5, 17)
    b(i) = mod(i * 11, 13) + 2
    d(i) = mod(i * 3, 29)
    l(i) = mod(i, 5) .eq. 1
  end do
  do i = 1, 400
    r(i, 1) = mod(i * 3, 11)
  end do
  i = -1
  j = 3
  k = 5
  n = 300
  m = 20
  ix = 1
  iy = 310
  inc = 2
  zero = 0
  it = 7
  is = 1
  t = 2
  s = 1
  dt = 3
  ds = 1
  end
  subroutine show(number) ${DECLARATIONS}
  integer words(${1401 * 8 + 400}), hash
  equivalence (words, ia)
  hash = 0
  do index = 1, ${1401 * 8 + 400}
    hash = 31 * hash + words(index) + words(index) / 65536
  end do
  write (*, '(8i12, 4f16.2)') number, hash, i, j, ix, iy, it, is, t, s, dt, ds
  end`;
  const lines = loops.map((loop, n) => {
    text += `\nsubroutine try${n} ${DECLARATIONS}\nhalf(x) = x / 2 + t`;
    const line = text.split("\n").length + 1;
    text += `\n${loop.replaceAll(";", "\n")}\nend`;
    return line;
  });
  return { text, lines };
}
