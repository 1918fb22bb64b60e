export interface Register {
  kind: "register";
  bank: string;
  number: number;
}

const REGISTERS = new Map<string, Register>();

function addRegister(name: string, bank: string, number: number): void {
  const register: Register = { kind: "register", bank, number };
  REGISTERS.set(name, register).set(name.toUpperCase(), register);
}

for (const bank of "ASV") {
  for (let number = 0; number < 8; number++) addRegister(bank.toLowerCase() + number, bank, number);
}
addRegister("sp", "A", 0);
addRegister("ap", "A", 6);
addRegister("fp", "A", 7);

/** An A, S or V register. Special registers such as `vl` are not reserved, and may name symbols too. */
export function registerNamed(name: string): Register | undefined {
  return name.length === 2 ? REGISTERS.get(name) : undefined;
}
