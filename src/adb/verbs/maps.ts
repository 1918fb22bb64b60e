import { PROTECTION } from "../../../engine/formats/soff.ts";
import { UserError } from "../../../support/errors.ts";
import { hex } from "../../../support/text.ts";
import type { Context } from "../context.ts";
import { openingNotes } from "../cores.ts";
import { expression, parseNumber, toAddress } from "../expression.ts";
import type { NamedBytes, Segment } from "../file-map.ts";
import type { Scanner } from "../scanner.ts";
import type { SpaceName } from "../spaces.ts";
import { type Verb, verbGroup } from "../verb.ts";

const SPACES: readonly SpaceName[] = ["?", "/"];
const ROLES = { "?": "symbol table", "/": "core file" } as const;
const NO_FILE = "-";
/** What stands for the name of a file that is not open. */
const UNOPENED = { "?": NO_FILE, "/": "core" } as const;

function segmentLine({ start, end, offset, protection, kind }: Segment, index: number): string {
  const flag = (bit: number, letter: string): string => (protection & bit ? letter : " ");
  const flags = flag(PROTECTION.read, "r") + flag(PROTECTION.write, "w") + flag(PROTECTION.execute, "x");
  return `b${index} = ${hex(start, 8)}  e${index} = ${hex(end, 8)}  f${index} = ${hex(offset, 8)}  ${flags}  ${kind}`;
}

function showMaps({ files, out, session }: Context): void {
  out.line(`job ${session.currentJob}: address map display`);
  for (const space of SPACES) {
    const { name = UNOPENED[space], segments } = files.current[files.current.serving ?? space];
    out.line(`${space} map '${name}'`);
    segments.forEach((segment, index) => out.line(segmentLine(segment, index)));
  }
}

function remap(context: Context, space: SpaceName, scanner: Scanner): void {
  const files = context.files.current;
  const map = files[files.serving ?? space];
  const numeral = scanner.skipBlanks().match(/^\d\w*/)?.[0];
  const index = numeral === undefined ? -1 : Number(parseNumber(numeral, context.inputRadix));
  const old: Segment | undefined = map.segments[index];
  if (!old) throw new UserError(`bad segment: the segments are ${[...map.segments.keys()].join(", ")}`);
  const values: number[] = [];
  while (values.length < 3 && !scanner.atCommandEnd() && !/^[?/]/.test(scanner.rest))
    values.push(toAddress(expression(scanner, context)));
  const serving = SPACES.find((name) => scanner.skipBlanks().accept(name));
  scanner.expectCommandEnd();
  const [start = old.start, end = old.end, offset = old.offset] = values;
  map.segments = map.segments.with(index, { ...old, start, end, offset });
  files.serving = serving ?? files.serving;
}

async function askForFile(context: Context, space: SpaceName): Promise<NamedBytes | undefined> {
  const { files, out } = context;
  const old = files.current[space].file;
  out.line(`old ${ROLES[space]}: ${old?.name ?? UNOPENED[space]}`);
  const reply = (await context.ask(`new ${ROLES[space]}: `)).trim();
  if (reply === NO_FILE) return undefined;
  if (reply !== "") return files.open(reply, space);
  out.line(`${ROLES[space]} unchanged`);
  return old;
}

/** Says why a file is examined by offset, unless it is one of `known`. */
export function reportProblems(context: Context, known: readonly Uint8Array[] = []): void {
  const { files, out } = context;
  for (const space of SPACES) {
    const { identity, contents } = files.current[space];
    if (identity.problem && !known.includes(contents))
      out.line(`${identity.problem}; its addresses are file offsets`);
  }
  for (const note of openingNotes(context)) out.line(note);
}

async function changeFiles(context: Context): Promise<void> {
  const known = SPACES.map((space) => context.files.current[space].contents);
  context.files.replace(await askForFile(context, "?"), await askForFile(context, "/"));
  reportProblems(context, known);
}

function remapVerb(space: SpaceName): Verb {
  return {
    name: `${space}m`,
    usage: `${space}m n [b [e [f]]] [?/]`,
    help: `change segment n of the ${space} map; a final ? or / makes that file serve both`,
    hasParameters: true,
    run: (context, { scanner }) => remap(context, space, scanner),
  };
}

export const MAP_VERBS = verbGroup("Files and their maps", [
  { name: "$m", usage: "$m", help: "show where each file's addresses lie in it", run: showMaps },
  ...SPACES.map(remapVerb),
  { name: "$g", usage: "$g", help: "ask for a new executable and core; reset the maps", run: changeFiles },
]);
