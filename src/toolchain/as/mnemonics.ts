// Which rows of the opcode table each spelling stands for.
import { findOpcode, OPCODES, type Opcode } from "../../../engine/isa/opcodes.ts";
import type { Form } from "./model.ts";

export interface Mnemonic {
  name: string;
  /** The first one that fits the operands is taken. */
  forms: Form[];
  /** For `jbr` and its kin, whose only form is the jump: the branch to use within reach. */
  near: Opcode | undefined;
}

const MOVERS = /^(ld|st|ldvi|stvi|ste|psh|pop|mov)\.([wl])((?:\.[tf])?)$/;

/** The other spellings of a row. */
function aliasesOf({ mnemonic, operands }: Opcode): string[] {
  const aliases: string[] = [];
  const mover = MOVERS.exec(mnemonic);
  // `ld.d #N` is an instruction of its own, not `ld.l #N`.
  if (mover !== null && !(mover[2] === "l" && operands.startsWith("#"))) {
    aliases.push(`${mover[1]}.${mover[2] === "w" ? "s" : "d"}${mover[3]}`);
  }
  if (/^ld\.[bhwl]$/.test(mnemonic) && operands.startsWith("ea")) {
    aliases.push(...[mnemonic, ...aliases].map((name) => name.replace("ld", "ldb")));
  }
  if (mnemonic === "eq.w" && operands === "#N,Sk") aliases.push("eq.s");
  if (mnemonic === "mov" && operands.includes("A")) aliases.push("mov.w", "mov.s");
  if (mnemonic === "mov" && operands === "Sj,Sk") aliases.push("mov.l", "mov.d");
  return aliases;
}

function buildMnemonics(): Map<string, Mnemonic> {
  const mnemonics = new Map<string, Mnemonic>();
  const add = (name: string, opcode: Opcode, near?: Opcode): void => {
    const mnemonic = mnemonics.get(name) ?? { name, forms: [], near };
    const small = opcode.operands === "#N,Ak" ? findOpcode(opcode.mnemonic, "#n,Ak") : undefined;
    mnemonic.forms.push({ opcode, small });
    mnemonics.set(name, mnemonic);
  };
  const rows = OPCODES.filter(({ operands }) => operands !== "#n,Ak");
  for (const row of rows) add(row.mnemonic, row);
  for (const row of rows) {
    for (const alias of aliasesOf(row)) add(alias, row);
    const branch = row.mnemonic.startsWith("jmp")
      ? findOpcode(row.mnemonic.replace("jmp", "br"), "rel")
      : undefined;
    if (branch !== undefined) add(`j${branch.mnemonic}`, row, branch);
  }
  return mnemonics;
}

let mnemonics: Map<string, Mnemonic> | undefined;

export function findMnemonic(name: string): Mnemonic | undefined {
  mnemonics ??= buildMnemonics();
  return mnemonics.get(name) ?? mnemonics.get(name.toLowerCase());
}
