import fc from "fast-check";
import { type Opcode, OPCODES } from "../../engine/isa/opcodes.ts";
import { PSW } from "../../engine/isa/psw.ts";
import { SIG } from "../../engine/kernel/signal-names.ts";

// Random assembly programs that always end. They compute on s0 to s7 and a1 to a3; a4 is a pointer into the
// shared area and a5 counts loops. The stack is thread-private, so any thread may call and push. Branches
// other than a loop's go forward, and nothing waits but for a child, which always ends too, or for time.
// Timers are at least a microsecond apart, which is far longer than the handler takes.

/** Lines of assembly, once given a source of fresh labels. */
type Code = (label: () => string) => string[];

const literal = (lines: string[]) => (): string[] => lines;
const between = (min: number, max: number) => fc.noBias(fc.integer({ min, max }));
const oneOf = <T>(...values: T[]) => between(0, values.length - 1).map((n) => values[n]);
const weighted = <T>(...choices: [number, fc.Arbitrary<T>][]) =>
  fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));
const sequence = (item: fc.Arbitrary<Code>, minLength: number, maxLength: number) =>
  fc.array(item, { minLength, maxLength, size: "max" }).map(
    (items): Code =>
      (label) =>
        items.flatMap((code) => code(label)),
  );

const EDGES = [
  0, 1, -1, 2, 31, 32, 63, 64, -32, -64, 127, 128, 255, 0x7fff, -0x8000, 0x7fffffff, -0x80000000,
];
/** High words of floats: 1 in each format, the largest, the smallest, infinity and NaN. */
const FLOAT_EDGES = [
  0x3f800000, 0x3ff00000, 0x40800000, 0x40100000, 0x7f7fffff, 0x00800000, 0x7f800000, 0x7ff80000,
];
const word = fc.oneof(oneOf(...EDGES), oneOf(...FLOAT_EDGES), between(-0x80000000, 0x7fffffff));
const scalar = between(0, 7).map((n) => `s${n}`);
const vector = between(0, 3).map((n) => `v${n}`);
const address = between(1, 3).map((n) => `a${n}`);

/** `shared` and `private` stand 16 bytes before the end of a page. */
const place = fc
  .tuple(oneOf("shared+N", "shared+N", "private+N", "N(a4)", "@pointer"), between(0, 24))
  .map(([form, offset]) => form.replace("N", String(offset)));

function operand(form: string, mnemonic: string): fc.Arbitrary<string> {
  if (form === "ea") return place;
  if (form === "ceff") return between(0x8020, 0x8023).map(String);
  if (form === "#n") return between(0, 7).map((n) => `#${n}`);
  if (form === "#N" && /\.[sd]$/.test(mnemonic)) return oneOf("#0.0", "#1.5", "#-3.0", "#1024.0");
  if (form === "#N") return word.map((n) => `#${mnemonic.endsWith(".h") ? (n << 16) >> 16 : n}`);
  if (form.startsWith("S")) return scalar;
  if (form.startsWith("V")) return vector;
  return form.startsWith("A") ? address : fc.constant(form);
}

function instructionNamed(names: RegExp): fc.Arbitrary<Code> {
  const fits = ({ mnemonic, operands, class: group }: Opcode) =>
    names.test(mnemonic.split(".")[0]) &&
    !["vector", "privileged"].includes(group) &&
    /^((ea|ceff|#[nN]|[AS][jk])(,|$)|psw,|pc,|tid,|ttr,|toc,)+$/.test(operands);
  return instructionAmong(OPCODES.filter(fits));
}

function instructionAmong(rows: Opcode[]): fc.Arbitrary<Code> {
  return fc.oneof(
    ...rows.map(({ mnemonic, operandList }) =>
      fc
        .tuple(...operandList.map((form) => operand(form, mnemonic)))
        .map((operands) => literal([`${mnemonic} ${operands.join(",")}`])),
    ),
  );
}

const vectorRows = (names: RegExp) =>
  instructionAmong(
    OPCODES.filter((row) => row.class === "vector" && names.test(`${row.mnemonic} ${row.operands}`)),
  );

/** Length and stride are set first, so that the elements stay near their place. */
const strided = fc
  .tuple(between(0, 5), oneOf(0, 1, 4, 7, -8), vectorRows(/^(ld|st|ste)\..*[VS]k/))
  .map(([length, stride, move]): Code => (label) => [
    `ld.w #${length},vl`,
    `ld.w #${stride},vs`,
    ...move(label),
  ]);

const indexed = fc
  .tuple(
    vector,
    vector,
    oneOf("ldvi.T v7,V", "stvi.T V,v7", "stvi.T s1,v7"),
    oneOf("b", "h.t", "w.f", "l", "l.t"),
  )
  .map(([from, data, move, type]) =>
    literal([
      ...["psh.w a5", "ldea shared,a5", "ld.l #31,s0", `and ${from},s0,v7`],
      ...[move.replace("T", type).replace("V", data), "pop.w a5"],
    ]),
  );

/** Random bits are seldom ordinary floats, so these start from small integers. */
const tameFloats = fc
  .tuple(oneOf("s", "d"), oneOf("add", "sub", "mul", "div"), oneOf("", ".t", ".f"), oneOf("v4", "s1"), vector)
  .map(([type, name, mask, second, into]) =>
    literal([
      ...[
        "ld.w #9,vl",
        "ld.w #1,vs",
        "ld.b shared,v4",
        "ld.b private,v5",
        "ld.w #-3,s1",
        `cvtw.${type} s1,s1`,
      ],
      ...["v4", "v5"].flatMap((v) => [`cvtb.w ${v},${v}`, `cvtw.${type} ${v},${v}`]),
      `${name}.${type}${mask} v5,${second},${into}`,
    ]),
  );

const vectorWork = weighted<Code>(
  [2, tameFloats],
  [4, strided],
  [1, indexed],
  [5, vectorRows(/^(?!ld|st).*V/)],
  [2, vectorRows(/^(cprs|xpnd|merg|mask|mov).*V/)],
  [2, vectorRows(/ [^V]*v(l|m)[^V]*$/)],
  [1, oneOf(1, 33, 128).map((length) => literal([`ld.w #${length},vl`]))],
);

const simple = weighted<Code>(
  [5, vectorWork],
  [8, instructionNamed(/^(add|sub|mul|div|neg|and|or|xor|not|shf|eq|l[te]u?)$/)],
  [2, instructionNamed(/^(cvt.|frint|sqrt|sin|cos|exp|ln|atan|tzc|plc|lop)$/)],
  [5, instructionNamed(/^(ld|st|ldea)$/)],
  [1, instructionNamed(/^mov$/)],
  [2, instructionNamed(/^(snd|rcv|inc|get|put|lck|ulk|tst|mat)$/)],
  [2, instructionNamed(/^(sndr|rcvr|incr|getr|putr|matr|matm|tas|tac)$/)],
  [1, address.map((a) => literal([`mov ${a},a4`, "and #31,a4", "add.w #shared,a4"]))],
  [1, fc.tuple(scalar, scalar).map(([from, to]) => literal([`psh.l ${from}`, `pop.l ${to}`]))],
  [1, fc.tuple(address, address).map(([from, to]) => literal([`pshr ${from},pile`, `popr pile,${to}`]))],
  [
    1,
    fc
      .tuple(between(-99, 99), scalar, oneOf("s", "d"))
      .map(([n, s, to]) => literal([`ld.w #${n},${s}`, `cvtw.${to} ${s},${s}`])),
  ],
);

const skipping = fc
  .tuple(oneOf("jbra.t", "jbra.f", "jbrs.t", "jbrs.f"), sequence(simple, 1, 3))
  .map(([branch, body]): Code => (label) => {
    const over = label();
    return [`${branch} ${over}`, ...body(label), `${over}:`];
  });

/** The routines `framed` and `quick` are shared by all their callers, so returns go to several places. */
const calling = oneOf("calls framed", "call framed", "callq quick").map((call) => literal([call]));

const setMode = oneOf(0, PSW.IEEE).map((mode) => literal([`ld.w #${mode},a1`, "mov a1,psw"]));

/** Arguments are the operands of `pshea`, or `@place` for the word stored there. */
function systemCall(number: number, ...args: string[]): string[] {
  const pushes = args.toReversed().map((argument) => `pshea ${argument}`);
  return [...pushes, "mov sp,ap", `sysc #0,#${number}`, `add.w #${4 * args.length},sp`];
}

const [EXIT, FORK, READ, WRITE, CLOSE, GETPID, PIPE, WAIT] = [1, 2, 3, 4, 6, 20, 42, 84];
const printing = between(1, 24).map((size) => literal(systemCall(WRITE, "1", "shared", String(size))));
const harmlessCall = fc.oneof(printing, oneOf(systemCall(GETPID), systemCall(CLOSE, "99")).map(literal));

const [SETITIMER, SIGVEC, SIGSETMASK, NANOSLEEP, TKILL] = [83, 108, 110, 240, 238];
/** Those of the three timers, a child's end, and one to raise. */
const CAUGHT = [SIG.ALRM, SIG.VTALRM, SIG.PROF, SIG.CHLD, SIG.USR1];
const signalCall = weighted<string[]>(
  [
    3,
    fc
      .tuple(between(0, 2), oneOf("once", "periodic"))
      .map(([which, timer]) => systemCall(SETITIMER, String(which), timer, "0")),
  ],
  [2, fc.constant(systemCall(TKILL, "-1", String(SIG.USR1)))],
  [1, oneOf("0", "0", "-1").map((mask) => systemCall(SIGSETMASK, mask))],
  [1, oneOf("nap", "nap+8").map((length) => systemCall(NANOSLEEP, length, "0"))],
).map(literal);

const statement = weighted<Code>(
  [24, simple],
  [1, signalCall],
  [4, skipping],
  [3, calling],
  [1, harmlessCall],
  [1, setMode],
);

const loopOf = (body: fc.Arbitrary<Code>, most: number) =>
  fc.tuple(between(2, most), body).map(([rounds, code]): Code => (label) => {
    const top = label();
    const again = ["sub.w #1,a5", "eq.w #0,a5", `jbra.f ${top}`];
    return ["psh.w a5", `ld.w #${rounds},a5`, `${top}:`, ...code(label), ...again, "pop.w a5"];
  });

const innerLoop = loopOf(sequence(statement, 2, 12), 14);
const work = sequence(
  weighted([2, statement], [3, innerLoop], [1, loopOf(sequence(fc.oneof(statement, innerLoop), 1, 3), 3)]),
  1,
  3,
);

const TRAPS = PSW.IVE | PSW.DZE | PSW.FE | PSW.FUE | PSW.INE;
const fault = fc.oneof(
  oneOf(
    ["ld.w 0,s0"],
    ["ld.w #128,vl", "ld.w #8,vs", "st.l v1,last-64"],
    ["st.w s0,start"],
    ["jmp 16"],
    ["get.w 0,a1"],
    ["sysc #0,#999"],
  ).map(literal),
  // These two strike in the middle of a loop that is already hot.
  fc.constant<Code>((label) => {
    const top = label();
    return ["ldea last-40,a1", `${top}:`, "add.w #3,a1", "st.l s1,(a1)", `jbr ${top}`];
  }),
  innerLoop.map((loop): Code => (label) => [`ld.w #${TRAPS},a1`, "mov a1,psw", ...loop(label)]),
);
const riskyWork = weighted(
  [7, work],
  [1, fc.tuple(work, fault).map(([first, then]): Code => (label) => [...first(label), ...then(label)])],
);

const parallel = fc.tuple(oneOf("spawn", "pfork"), riskyWork).map(([verb, body]): Code => (label) => {
  const entry = label();
  return [`${verb} ${entry},sp`, `${entry}:`, "ldea shared,a4", ...body(label), "join"];
});

const forking = fc
  .tuple(fc.oneof(riskyWork, parallel), work, between(1, 24), fc.boolean())
  .map(([child, parent, size, waits]): Code => (label) => {
    const onward = label();
    return [
      ...[...systemCall(PIPE), "st.w s0,ends", "st.w s1,ends+4"],
      ...[...systemCall(FORK), "eq.w #0,s1", `jbrs.t ${onward}`],
      ...[
        ...child(label),
        ...systemCall(WRITE, "@ends+4", "shared", String(size)),
        ...systemCall(EXIT, String(size)),
      ],
      ...[`${onward}:`, ...systemCall(CLOSE, "@ends+4"), ...parent(label)],
      ...[...systemCall(READ, "@ends", "private", "20"), ...(waits ? systemCall(WAIT) : [])],
    ];
  });

const words = (count: number) => fc.array(word, { minLength: count, maxLength: count });
const PAGE_LESS_16 = "ds.b 4080(0)";

/** The source of a program that needs no library. */
export const randomProgram: fc.Arbitrary<string> = fc
  .record({
    mode: setMode,
    data: words(16),
    main: sequence(weighted([2, riskyWork], [3, parallel], [2, forking]), 1, 4),
    framed: sequence(fc.oneof(simple, skipping, fc.constant(literal(["callq quick"]))), 1, 4),
    quick: sequence(simple, 1, 3),
    handler: sequence(fc.oneof(simple, calling), 1, 4),
    interrupts: oneOf(0, 2),
    first: signalCall,
  })
  .map(({ mode, data, main, framed, quick, handler, interrupts, first }) => {
    let labels = 0;
    const label = () => `L${labels++}`;
    const registers = [0, 1, 2, 3, 4, 5, 6, 7].map((n) => `ld.l shared+${4 * n},s${n}`);
    const lines = [
      ...[".text", ".globl start", "start:", "ldea stack,sp", "ldea shared,a4", ...mode(), ...registers],
      ...CAUGHT.flatMap((signal) => systemCall(SIGVEC, String(signal), "action", "0")),
      ...[SIG.BUS, SIG.FPE].flatMap((signal) => systemCall(SIGVEC, String(signal), "oneshot", "0")),
      ...[
        ...first(label),
        ...main(label),
        ...systemCall(WRITE, "1", "shared", "32"),
        ...systemCall(EXIT, "0"),
      ],
      ...["framed:", ...framed(label), "rtn", "quick:", ...quick(label), "rtnq"],
      ...["handler:", ...handler(label), "rtn"],
      ...["action:", `ds.w handler,-1,${interrupts}`, "oneshot:", "ds.w handler,-1,4"],
      ...["once:", "ds.w 0,0,0,1", "periodic:", "ds.w 0,1,0,1", "nap:", "ds.w 0,40,0,900"],
      ...[
        ".tdata",
        PAGE_LESS_16,
        "private:",
        `ds.w ${data.toReversed().join(",")}`,
        "ds.b 1024(0)",
        "stack:",
        "ds.w 0",
      ],
      ...[
        ".data",
        PAGE_LESS_16,
        "shared:",
        `ds.w ${data.join(",")}`,
        "ds.w 8(0)",
        "pointer:",
        "ds.w shared+13",
      ],
      ...["ends:", "ds.w 0,0", "pile:", "ds.w 16(0)", ".bss", "bs.b 4096", "last:"],
    ];
    return lines.map((line) => (line.endsWith(":") ? `${line}\n` : `\t${line}\n`)).join("");
  });
