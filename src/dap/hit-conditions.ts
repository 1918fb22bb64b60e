import { UserError } from "../../support/errors.ts";

const TESTS: Readonly<Record<string, (hit: number, given: number) => boolean>> = {
  "": (hit, given) => hit === given,
  "=": (hit, given) => hit === given,
  "==": (hit, given) => hit === given,
  ">": (hit, given) => hit > given,
  ">=": (hit, given) => hit >= given,
  "<": (hit, given) => hit < given,
  "<=": (hit, given) => hit <= given,
  "%": (hit, given) => hit % given === 0,
};

/** Which hits stop, counted from 1. Undefined for all. */
export function hitTest(text: string | undefined): ((hit: number) => boolean) | undefined {
  if (!text?.trim()) return undefined;
  const [, sign, digits] = /^(|==?|[<>]=?|%)\s*(\d+)$/.exec(text.trim()) ?? [];
  if (digits === undefined || (sign === "%" && Number(digits) === 0))
    throw new UserError(`bad hit count ${text}: give N, >N, >=N, <N, <=N or %N`);
  return (hit) => TESTS[sign](hit, Number(digits));
}
