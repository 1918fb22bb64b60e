// What to tell a person who has typed a name that is no symbol.

/** gdb's commonest commands, and adb's for each. */
const EQUIVALENTS: Readonly<Record<string, string>> = {
  "help h": ")help",
  "quit q exit": "$q",
  "run r": ":r",
  "continue cont c": ":c",
  "next n": ":L",
  "step s": ":l",
  "nexti ni": ":n",
  "stepi si": ":s",
  finish: ":u",
  rc: ":-c",
  rn: ":-L",
  rs: ":-l",
  reverse: ":-c, :-L or :-l",
  "break b": ")break",
  delete: ")delete",
  watch: ")watch",
  "backtrace bt where": ")where",
  "frame f": ")frame",
  up: ")up",
  down: ")down",
  "print p": ")print",
  "list l": ")list",
  thread: "job,thread:f",
  info: ")locals, $j, $b or $r",
};

export function remedyFor(name: string, isStatic: boolean): string {
  const [, verb] = Object.entries(EQUIVALENTS).find(([words]) => words.split(" ").includes(name)) ?? [];
  const variable = isStatic
    ? `${name} is static; type )static to use such names`
    : `)print ${name} shows a local variable`;
  if (verb === undefined) return isStatic ? variable : `${variable}, and )help lists the commands`;
  return `gdb's ${name} is ${verb} here${isStatic || name.length === 1 ? `. Or: ${variable}` : ""}`;
}
