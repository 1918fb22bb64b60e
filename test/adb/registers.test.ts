import { rowsOn } from "../support/adb.ts";

const row = rowsOn("specimens.s", "(adb) main:b\n(adb) :r\n...\n");
const COMM = "job 0: communication register display";

row(
  "REG-2: tt counts the thread's instructions",
  `
  (adb) 0:g; $r; ,5:s; $r
  ...
  sp={} tt=00000000
  ...
  sp={} tt=00000005
  ...
`,
);
row(
  "REG-3: a pc with no symbol stands alone",
  `
  (adb) $pc=w 0ffffd08a; $r
  pc=ffffd08a
  job 0/0: register display
  pc=ffffd08a
  ...
`,
);
row(
  "REG-6: the wide form pairs address and scalar registers",
  `
  (adb) 11>a1; 22>s1; $rw
  job 0/0: register display
  pc={} (_main)
  ps={}
  sp={} s0={}
  a1=00000011 s1=0000000000000022
  a2={} s2={}
  a3={} s3={}
  a4={} s4={}
  a5={} s5={}
  ap={} s6={}
  fp={} s7={}
`,
);
row(
  "REG-7: one address register, in any size but l",
  `
  (adb) 0eb66a>a4; $a4?w; $a4?h; $a4?b; $f ieee; 3f800000>a4; $a4?f; $a4?l
  a4=000eb66a
  a4=b66a
  a4=6a
  a4= 1.000000e+00
  bad format
`,
);
row(
  "REG-8, REG-9: all address registers, and the names of three",
  `
  (adb) 10>a0; 16>a6; 17>FP; $a?b; $sp?b; $a0?b; $ap?b; $fp?b; $FP?b
  sp=10 a1={} a2={} a3={}
  a4={} a5={} ap=16 fp=17
  sp=10
  sp=10
  ap=16
  fp=17
  fp=17
`,
);
row(
  "REG-10: pc, psw and dot",
  `
  (adb) main=w; $pc?w; 2108000>psw; $psw?wx; 1234$dot?w; $dot=w 5; .=w
  {main}
  pc={main}
  ps=02108000
  dot=00001234
  dot=00000005
  5
`,
);
row(
  "REG-11: narrow sizes show the low part, padded",
  `
  (adb) 162>a4; $a4?bu; 10064>s0; $s0?hu; 0ffffcd4c>sp; $sp?hq; 8000a280>s4; $s4?wq
  a4=098
  s0=00100
  sp=-31264
  s4=-17777656600
`,
);
row(
  "REG-12, REG-15: a write echoes the new content",
  `
  (adb) $a5=w 0o10; $ap=w 1; $s5=l 0t1234567; <a5+<ap+<s5=wt
  a5=00000008
  ap=00000001
  s5=000000000012d687
  1234576
`,
);
row(
  "REG-13, REG-14: scalar registers, as integers and as floats",
  `
  (adb) 0t1234567>s5; $s5?lt; $s?h
  s5= 1234567
  s0={} s1={} s2={} s3={}
  s4={} s5=d687 s6={} s7={}
  (adb) $f native; 0ff7fed54>s6; $s6?wf; 3ff0000000000000>s6; $s6?F
  s6= -8.504635e+37
  s6= 2.50000000000000e-01
`,
);
row(
  "REG-16, REG-17: a wrong size or a missing number changes nothing",
  `
  (adb) 1>s5; 1>a5; $s5=w 0t12345
  bad format
  (adb) $a5=l 2
  bad format
  (adb) $a=w 2
  bad register: give its number
  (adb) $s=l 2
  bad register: give its number
  (adb) <s5+<a5=w
  2
`,
);
row(
  "COM-1, COM-3, COM-4: one communication register, and its lock bit",
  `
  (adb) $h10=l 0t1032; $h0x10l; $h0t16=l 5; $h10u; $h10?wt
  ${COMM}
  h[16]=0000000000000408 (0)
  ${COMM}
  h[16]=0000000000000408 (1)
  ${COMM}
  h[16]=0000000000000005 (1)
  ${COMM}
  h[16]=0000000000000005 (0)
  ${COMM}
  h[16]= 5 (0)
  (adb) $h10=w 1
  bad format
`,
);
row(
  "COM-2: all 64 of them",
  `
  (adb) 0badd3>h1; $h?l
  ${COMM}
  h[00]={} h[01]=00000000000badd3 (0)
  ...
  h[62]={} h[63]=0000000000000000 (0)
`,
);
rowsOn("two-of-each.s")(
  "COM-5: register 0x8020 is $h20, and the threads share it",
  `
  (adb) :s; ,2:s; ,2:S; $h20?w; ,1:f; $h20?w
  ...
  h[32]=00000002 (1)
  job 0/1: current job/thread
  ${COMM}
  h[32]=00000002 (1)
`,
);
