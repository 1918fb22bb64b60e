import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { adbOutput, adbTranscript } from "../support/adb.ts";

const session = (transcript: string) => adbTranscript("specimens.s", transcript);

test("integers (FMT-1, FMT-2, FMT-5, FMT-6, FMT-7, FMT-8, FMT-9, FMT-10, FMT-11, FMT-30, FMT-32)", () =>
  session(`
    (adb) bytes?b
    _bytes: 15
    (adb) bytes,3/h
    _bytes: 1580 18 1188
    (adb) bytes?2wl
    _bytes: 15800018 11880000 3638fffc3238fffc
    (adb) numbers,6?wt
    _numbers: 0 100 500 1000
    1500 -44
    (adb) ?wu; ?wq; ?wo; ?wx
    _numbers+0x14: 4294967252
    _numbers+0x14: -54
    _numbers+0x14: 37777777724
    _numbers+0x14: ffffffd4
    (adb) bytes+0c?hbh
    _bytes+0xc: 3238 ff fc00
    (adb) 0t10$X; numbers+4?w
    output radix = 10 (base 10)
    _numbers+0x4: 100
  `));

// The first two values are a quarter of the IEEE reading, as Python prints it.
test("floats (FMT-12, FMT-13, FMT-14, RAD-4, RAD-5, RAD-6)", () =>
  session(`
    (adb) $f native; bytes?f; ?lf
    _bytes: 1.29247340e-26
    _bytes: 9.96742373303301e-206
    (adb) 8000162c=f; =F
    Rop0x162c
    0.000000000000000000e+00
    (adb) 3ff0000000000000=F; $f ieee; =F; $f
    2.50000000000000e-01
    1.00000000000000e+00
    adb: ieee
    a.out: {}
    (adb) ?bf
    bad format
  `));

test("characters, strings and layout (FMT-15, FMT-16, FMT-17, FMT-18, FMT-21, FMT-24, FMT-25, FMT-26, FMT-27, FMT-28, FMT-29)", () =>
  session(`
    (adb) greeting,4?c
    _greeting: hell
    (adb) greeting?s
    _greeting: hello
    (adb)
    _greeting+0x6: world
    (adb) bytes?C; bytes,2?S
    _bytes: ^U
    _bytes: ^U^@^X^Q^H
    (adb) pointer?p; ?P
    _pointer: _tick+0x4
    _pointer: _tick+0x4
    (adb) bytes,2?a
    _bytes: _bytes: _bytes:
    (adb) bytes?"a;b="b2+b-b8tbnb
    _bytes: a;b=15 18 18 11
    88
    (adb) bytes?w; ?^w
    _bytes: 15800018
    _bytes: 11880000
  `));

test("n and r leave their white space", async () => {
  expect(await adbOutput("specimens.s", ["bytes?n", "41=crc"])).toBe(
    "(adb) bytes?n\n_bytes:\n\n(adb) 41=crc\nA A\n",
  );
});

test("a program's control characters reach a pipe but not a terminal", async () => {
  expect(await adbOutput("specimens.s", ["escape?s"])).toContain("\x1b[m");
  expect(await adbOutput("specimens.s", ["escape?s"], { isTerminal: true })).toContain(" ^[[m");
});

test("instructions, dot and RETURN (FMT-20, FMT-21, FMT-22, FMT-23, CMD-6, CMD-7, CMD-8)", () =>
  session(`
    (adb) sample
    (adb) ,2?i
    _sample: sub.w #24,a0
    ld.w #0,s0
    (adb) .?i
    _sample+0x4: ld.w #0,s0
    (adb)
    _sample+0x8: st.w s0,-4(fp)
    (adb) tick
    _tick: ld.w 0(ap),s0
    (adb) sample,2?ia
    _sample: sub.w #24,a0
    _sample+0x4: ld.w #0,s0
    _sample+0x8:
    (adb) sample,2?ai
    _sample: _sample: sub.w #24,a0
    _sample+0x4: ld.w #0,s0
  `));

test("values (FMT-4, FMT-19, FMT-33, FMT-34, FMT-35, FMT-36)", async () => {
  vi.stubEnv("TZ", "America/Chicago");
  await session(`
    (adb) 8000162c=whb
    8000162c 8000 80
    (adb) 2c=hbt; -2=btl
    2c 44
    -2 fffffffffffffffe
    (adb) 8000162c,3=i; =Y
    mov v0,s0,s0
    2038 Jan 18 22:48:44
    (adb) tick+2=aP
    _tick+0x2: _tick+0x2
    (adb) 'file'=src
    file e
  `).finally(() => vi.unstubAllEnvs());
});

test("symbols (SYM-4, SYM-6, SYM-8)", () =>
  session(`
    (adb) twin?w; _twin?w; lib$part?w
    twin: 22
    _twin: 33
    lib$part: 11
    (adb) hidden=p
    symbol not found
    (adb) sample+10=p; )static; =p; hidden=p; 3=p
    _sample+0x10
    use static symbols: YES
    _hidden
    _hidden
    0x3
    (adb) $t hidden; $t <e; tick=w
    {} t _hidden
    80001000 T start
    {tick}
    (adb) 4$l; tick+3=p; tick+4=p; 0$l; tick=p
    _tick+0x3
    0x{}
    0x{tick}
    (adb) $e
    job 0: external variable display
    ...
    _bytes: 15800018
    ...
  `));

test("variables and radixes (VAR-7, RAD-1)", () =>
  session(`
    (adb) 0o2000>z; bytes?h; <0+<z=w
    _bytes: 1580
    1980
    (adb) $i
    job 0: internal variable display
    0 = 0x1980
    b = 0x8{}
    d = 0x{}
    e = 0x80001000
    m = 0x181
    s = 0x2000
    t = 0x{}
    z = 0x400
    (adb) 0t10$x; 10=w; 16$x; 10=w
    default input radix = 10 (base 10)
    a
    default input radix = 16 (base 10)
    10
  `));

test("writes with no process change adb's view and not the program (WRT-1, WRT-2, WRT-3, WRT-4, WRT-5, WRT-6, WRT-8)", () =>
  session(`
    (adb) numbers+4?=w0t200 0t205; ,2?wt
    _numbers+0x4: 64 = c8
    _numbers+0x8: 1f4 = cd
    _numbers+0x4: 200 205
    (adb) bytes/=b 1234; ?=123
    _bytes: 15 = 34
    _bytes: 34800018 = 123
    (adb) :s; bytes?w
    ...
    _bytes: 15800018
  `));

test("an error is one line, and drops the rest of its line (MISC-9, MISC-12, MISC-13)", () =>
  session(`
    (adb) 1=w; nowhere?w; 2=w
    1
    symbol not found
    (adb) 0?w
    text address not found
    (adb) 0/i
    data address not found
    (adb) $z
    bad modifier
    (adb) $quit
    bad modifier
    (adb) )statu
    bad command
    (adb) 1 2
    bad command
    (adb) 1>zz
    bad variable
    (adb) ,-1?w
    bad count
    (adb) $r
    no process
    (adb) :c
    no process
    (adb) ) a remark; 1=w
    (adb) )comment another
  `));

test("no line, however odd, makes more than a user's error", async () => {
  const pieces = [..."?/=$:),;<>'\"(.+-*#%^ 019abhilsfwrRcdT", "main", "bytes", "0t", "$h"];
  const line = fc.array(fc.constantFrom(...pieces), { maxLength: 5 }).map((parts) => parts.join(""));
  const shown = await adbOutput(
    "specimens.s",
    fc.sample(line, { seed: 2, numRuns: 3000 }).filter((text) => !/,(main|bytes|[.+^"<'])|\$>/.test(text)),
  );
  expect(shown).toContain("bad format");
  expect(shown.match(/.*\ninternal error.*/g)).toBeNull();
});

test("a long display stops for Ctrl-C, and for a closed output", async () => {
  const endless = ["bytes,7fffff?an; 1=w", "2=w"];
  let timer: NodeJS.Timeout | undefined;
  const shown = await adbOutput("specimens.s", endless, {
    onWrite: (text, adb) => void (text.includes("_bytes") && (timer ??= setTimeout(() => adb.interrupt()))),
  });
  expect(shown).toMatch(/_bytes:\n\(adb\) 2=w\n2\n$/);
  expect(
    await adbOutput("specimens.s", endless, { onWrite: (text) => !text.includes("_bytes") }),
  ).not.toContain("2=w");
});
