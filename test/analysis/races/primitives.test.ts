import { expect, test } from "vitest";
import { program } from "../../support/machine.ts";
import { findingsOf } from "./support.ts";

const BUMP = "ld.w _shared,s0\n add.w #1,s0\n st.w s0,_shared";
const PUBLISH = "ld.w #1,s0\n st.w s0,_shared";
const CLEAR = "ld.w #0,s1\n st.b s1,_flag";
const CONSUME = "ld.w _shared,s1";

/** Two threads run one part each, and then the survivor reads the variable. */
const twoThreads = (first, second) => `
  .data
  .align 8
_shared: ds.w 0
_flag: ds.w 0
_resource: ds.w 0,0,0,0
  .text
  .globl _main
_main: spawn Lsecond,fp
  ${first.replaceAll("Lagain", "Lagain1")}
  jbr Ljoin
Lsecond:
  ${second.replaceAll("Lagain", "Lagain2")}
Ljoin: join
  ld.w _shared,s0
  rtn
`;

const until = (instruction, carry = "a") => `Lagain: ${instruction}\n jbr${carry}.f Lagain\n`;
const both = (text) => [text, text];

test.each([
  ["nothing", ...both(BUMP), ["shared"]],
  ["lck and ulk", ...both(`${until("lck 0x8001")} ${BUMP}\n ulk 0x8001`), []],
  ["two registers", ...[1, 2].map((n) => `${until(`lck 0x800${n}`)} ${BUMP}\n ulk 0x800${n}`), ["shared"]],
  ["tas and tac", ...both(`${until("tas _flag")} ${BUMP}\n tac _flag`), []],
  ["tas and a store", ...both(`${until("tas _flag")} ${BUMP}\n ${CLEAR}`), []],
  ["tas and an early store", ...both(`${until("tas _flag")} ${CLEAR}\n ${BUMP}`), ["shared"]],
  ["a load before each tas", ...both(`${until("ld.b _flag,s1\n tas _flag")} ${BUMP}\n ${CLEAR}`), []],
  ["snd and rcv", `${PUBLISH}\n snd.w a1,0x8002`, until("rcv.w 0x8002,a1") + CONSUME, []],
  ["snd too early", `snd.w a1,0x8002\n ${PUBLISH}`, until("rcv.w 0x8002,a1") + CONSUME, ["shared"]],
  ["sndr and rcvr", `${PUBLISH}\n sndr.w a1,_resource`, until("rcvr.w _resource,a1") + CONSUME, []],
  ["put and get", "put.w a1,0x8003", "get.w 0x8003,a1", ["$h3"]],
  [
    "put and get, locked",
    ...["put.w a1,0x8003", "get.w 0x8003,a1"].map((it) => `${until("lck 0x8003")} ${it}\n ulk 0x8003`),
    [],
  ],
  ["neighbouring bytes", "st.b s0,_shared", "st.b s0,_shared+1", []],
  ["a vector store", "ld.w #2,vl\n ld.w #4,vs\n st.w v0,_shared", "ld.w _flag,s0", ["flag"]],
])("%s", async (_, first, second, expected) => {
  const bytes = program(twoThreads(first, second), "test.s");
  for (const seed of [1, 2, 3]) {
    const { races } = await findingsOf(bytes, seed);
    expect([...new Set(races.map(({ symbol }) => symbol))]).toEqual(expected);
  }
});
