import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { assemble } from "../../src/toolchain/as/index.ts";
import { UserError } from "../../support/errors.ts";
import { addressOf, build, hexOf, instructionsOf, sectionOf } from "./assembly.ts";

const text = (source: string) => hexOf(build(source));
const data = (source: string) => hexOf(build(`.data\n${source}`), "data");
const nops = (bytes: number) => `ds.h ${bytes / 2}(0x7000)`;

describe("instructions", () => {
  test.each([
    ["ld.w #7,a1", "44f9"],
    ["ld.w #8,a1", "11810008"],
    ["ld.w #0xffffffff,a1", "1181ffff"],
    ["ld.w #32768,a1", "11c100008000"],
    ["ld.w #N,a1\nN = M+1\nM = 2", "44d9"],
    ["ld.w #b-a,a1\n.data\na: ds.w 0\nb:", "44e1"],
    ["ld.w X(fp),s0\nX = -4", "3238fffc"],
    ["LD.W ( A4 ) , S0 ; comment", "32200000"],
    ["ld.w (1+2)*4(ap),s0", "3230000c"],
    ["rtn: rtn\njmp rtn", "7c90014080001000"],
    ["vl: ld.w vl,s0\nld.w #3,vl", "32408000100018000003"],
    ["sysc #1,#4", "10c020000004"],
    ["trap #3,#1", "1a4018000001"],
    ["ld.s #1.0,s1", "11c940800000"],
    [".fpmode ieee\nld.d #-2.0,s1", "1049c0000000"],
    ["add.s #1,s1", "18090001"],
    ["jbr 4(a1)", "01080004"],
  ])("%j", (source, hex) => expect(text(source)).toBe(hex));

  test.each([
    ["ld.s 4(ap),s0", "ld.w 4(ap),s0"],
    ["st.d s0,4(ap)", "st.l s0,4(ap)"],
    ["ld.d.t (a1),v0", "ld.l.t (a1),v0"],
    ["ldb.d (a1),s0", "ld.l (a1),s0"],
    ["ldvi.s v1,v2", "ldvi.w v1,v2"],
    ["psh.d s1", "psh.l s1"],
    ["mov.s s1,s2", "mov.w s1,s2"],
    ["mov.w a1,s2", "mov a1,s2"],
    ["eq.s #1.0,s2", "eq.w #0x40800000,s2"],
  ])("%s is %s", (alias, plain) => expect(text(alias)).toBe(text(plain)));
});

describe("branches", () => {
  test("are short from -256 to +254 bytes", () => {
    expect(text(`jbr L1\n${nops(252)}\nL1:`)).toMatch(/^717f/);
    expect(text(`jbrs.t L1\n${nops(254)}\nL1:`)).toMatch(/^074080001104/);
    expect(text(`L1: ${nops(256)}\njbra.f L1`)).toMatch(/7480$/);
    expect(text(`L1: ${nops(258)}\njbra.f L1`)).toMatch(/044080001000$/);
  });

  test("to another section or file are jumps", () => {
    expect(hexOf(build("jbr d\njbr f\n.data\nd:", ".globl f\nf: rtn"))).toBe("01408000200001408000100c7c90");
  });

  test("push each other out of reach along a chain", () => {
    const chain = Array.from({ length: 3000 }, (_, n) => `jbr L${n + 1}\nL${n}: ${nops(250)}`).join("\n");
    expect(sectionOf(build(`${chain}\n${nops(4)}\nL3000:`), "text").size).toBe(3000 * 256 + 4);
  });

  test("reach their labels, and are long only where they must be", () => {
    const block = fc.record({ target: fc.nat(29), padding: fc.nat(30) });
    const property = fc.property(fc.array(block, { minLength: 30, maxLength: 30 }), (blocks) => {
      const sizes = blocks.map(() => 2);
      const start = (n: number) =>
        blocks.slice(0, n).reduce((sum, { padding }, m) => sum + sizes[m] + 2 * padding, 0);
      const strained = () =>
        blocks.findIndex(({ target }, n) => sizes[n] === 2 && Math.abs(start(target) - start(n) + 1) > 255);
      for (let n = strained(); n >= 0; n = strained()) sizes[n] = 6;
      const file = build(
        blocks.map(({ target, padding }, n) => `b${n}: jbr b${target}\n${nops(2 * padding)}`).join("\n"),
      );
      const branches = instructionsOf(file).filter(({ opcode }) => opcode?.mnemonic !== "nop");
      expect(branches.map(({ length, value }) => [length, value >>> 0])).toEqual(
        blocks.map(({ target }, n) => [sizes[n], 0x80001000 + start(target)]),
      );
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
});

describe("data", () => {
  test.each([
    ["ds.b 1,-1,255,'a',010,0x10", "01ffff610810"],
    ["ds.h 3(0x102),0", "0102010201020000"],
    ["ds.l -2,0x123456789abcdef0", "fffffffffffffffe123456789abcdef0"],
    ['ds.b "a;\\0\\1010\\n\\x41\\"\xe9"', "613b0041300a4122e9"],
    ["ds.b 1+2*3, (1+2)*3, 1<<2|1, -7/2, -7%2, ~0&15, 2>1, !5, 8-2-1, 6^3, 1&&0", "070905fdff0f0100050500"],
    ["a: ds.w a+4,2(.)\nds.b b-a\nb:", "8000100480001004800010040d"],
    ["ds.b 1\n.align 4\nbs.h 1\nds.b 2", "01000000000002"],
    ["ds.s 1.0,1,-.5,0x10", "4080000040800000c000000000000010"],
    ["ds.d 1e0", "4010000000000000"],
    [".fpmode ieee\nds.s 2(0.1)\nds.d -0.0", "3dcccccd3dcccccd8000000000000000"],
    ['.stabs "x:G1",32,0,0,0\r\nds.b 1\r\n', "01"],
  ])("%j", (source, hex) => expect(data(source)).toBe(hex));

  test("subsections join in numeric order, aligned", () => {
    expect(text(".text 3\nds.b 3\n.text 2\nds.w 2,2\n.text\nrtn")).toBe("7c90000000000002000000020000000003");
  });

  test("bss takes no room in the file", () => {
    const file = build(".bss\na: bs.b 100000000\nb: ds.w 0");
    expect(addressOf(file, "b") - addressOf(file, "a")).toBe(100000000);
    expect(sectionOf(file, "bss").bytes).toBeUndefined();
  });
});

test.each([
  ["rtn", undefined, "either"],
  ["ds.s 1.5", undefined, "native"],
  ["rtn", "ieee", "ieee"],
  [".fpmode native", "ieee", "native"],
] as const)("%j with the flag %s is %s", (source, floatMode, expected) => {
  expect(assemble(source, "x.s", { floatMode }).floatMode).toBe(expected);
});

describe("errors", () => {
  test("show the place and the line", () => {
    expect(() => assemble("rtn\n  ld.w 4(sp),s0\n", "x.s")).toThrow(
      "x.s:2:10: error: a base register is one of a1 to a7\n  ld.w 4(sp),s0\n         ^",
    );
  });

  test.each([
    ["frob s0", "1:1: error: unknown instruction 'frob'"],
    [".lcomm x,4", "unknown directive '.lcomm'"],
    ["psh.w #1", "1:7: error: wrong operands: psh.w takes Ak or Sk"],
    ["rtn s0", "rtn takes no operands"],
    ["add.w s0 s1", "1:10: error: expected ','"],
    ["x: rtn\nx:", "2:1: error: 'x' is already defined"],
    ["s0: rtn", "cannot be used as a symbol"],
    ["jbr L9", "1:5: error: the label 'L9' is not defined"],
    [`br x\n${nops(254)}\nx:`, "br cannot reach a target 256 bytes away; use jbr"],
    ["a = b\nb = a", "in terms of itself"],
    ["ds.w x*2", "neither a number nor an address"],
    ["ds.h x", "an address takes 4 bytes"],
    ["ds.b 256", "does not fit in 8 bits"],
    ["ds.w 1/0", "division by zero"],
    ["ds.w 09", "not an integer"],
    ['ds.b "abc', 'the closing " is missing'],
    ["ds.s 1e39", "too large"],
    ["ld.w #1.5,s0", "ld.w takes no float"],
    ["ds.s 1.0\n.fpmode ieee", "already uses native"],
    [".bss\nds.w 1", "only zeros"],
    ["ds.b 1\nrtn", "2:1: error: the instruction is at an odd address"],
    [".align 3", "power of two"],
    ["bs.b n", "known at this point"],
    ["bs.l 2000000000", "would exceed"],
    [`ds.w ${"(".repeat(5000)}1`, "nests more than"],
    [`ds.w x${"+1".repeat(50000)}`, "nests more than"],
  ])("%# %j", (source, message) => expect(() => assemble(source, "x.s")).toThrow(message));

  test("are all that comes of nonsense", () => {
    const token = fc.constantFrom(
      ...'ld.w jbr br ds.b ds.s bs.b .comm .weak .globl .bss .text .align x L1 . s0 a1 vl 0 3 1.5 # @ ( ) , : = + - / " \\ \n \n \n'.split(
        " ",
      ),
    );
    const property = fc.property(fc.array(token, { maxLength: 8 }), (tokens) => {
      try {
        build(tokens.join(" "));
      } catch (error) {
        expect(error).toBeInstanceOf(UserError);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 3000 });
  });
});
