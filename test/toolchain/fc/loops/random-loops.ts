import fc from "fast-check";

const subscript = fc.oneof(
  { weight: 8, arbitrary: fc.constant("i") },
  { weight: 4, arbitrary: fc.constantFrom(1, -1, 2, -3, 127, 128, -128, -127).map((by) => `i + (${by})`) },
  { weight: 4, arbitrary: fc.constantFrom("2 * i", "2 * i + 1", "n - i", "-i", "i + k", "i - k", "i * inc") },
  { weight: 2, arbitrary: fc.constantFrom("k", "ix", "iy", "i * zero", "i + unit(i)", "i + zero") },
);

const element = (...names: string[]) =>
  fc.tuple(fc.constantFrom(...names), subscript).map(([name, at]) => `${name}(${at})`);

const { value, condition } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    element("a", "b", "e", "d", "ia", "ib", "unit"),
    fc.constantFrom("i", "k", "3", "2.0", "t", "it", "dt"),
    fc.tuple(tie("value"), fc.constantFrom("+", "-"), tie("value")).map((parts) => `(${parts.join(" ")})`),
    fc.tuple(tie("value"), element("unit")).map(([left, right]) => `${left} * ${right}`),
    fc
      .tuple(fc.constantFrom("abs", "-", "int", "real", "dble"), tie("value"))
      .map(([f, x]) => `(${f}(${x}))`),
  ),
  condition: fc.oneof(
    { maxDepth: 2 },
    fc
      .tuple(tie("value"), fc.constantFrom("lt", "le", "eq", "ne", "gt", "ge"), tie("value"))
      .map((all) => all.join(".")),
    element("l"),
    fc
      .tuple(tie("condition"), fc.constantFrom("and", "or", "eqv", "neqv", "and..not"), tie("condition"))
      .map(([left, operator, right]) => `(${left}).${operator}.(${right})`),
  ),
}));

/** So that no recurrence outgrows the whole numbers that a REAL holds. */
const bounded = value.map((each) => `max(-50d0, min(50d0, dble(${each})))`);
const assignment = (target, source = bounded) => fc.tuple(target, source).map((sides) => sides.join(" = "));

const simple = fc.oneof(
  { weight: 6, arbitrary: assignment(element("a", "b", "e", "d", "ia", "ib")) },
  { weight: 2, arbitrary: assignment(fc.constantFrom("t", "it", "dt")) },
  assignment(element("l"), condition),
  fc
    .tuple(fc.constantFrom("s = s + real", "ds = ds - ", "is = is + int", "a(k) = a(k) + real"), bounded)
    .map(([head, term]) => `${head}(${term})`),
  bounded.map((term) => `dt = max(dt, ${term})`),
  fc.constantFrom("it = i + 1", "if (unit(i) .ne. 0) a(i) = b(i) / unit(i)", "if (d(i) .lt. dt) dt = d(i)"),
);

const { block } = fc.letrec((tie) => ({
  block: fc.array(tie("statement"), { minLength: 1, maxLength: 3 }).map((all) => all.join(";")),
  statement: fc.oneof(
    { maxDepth: 2 },
    { weight: 5, arbitrary: simple },
    fc
      .tuple(condition, tie("block"), fc.option(tie("block"), { freq: 2 }))
      .map(([test, body, other]) => `if (${test}) then;${body}${other ? `;else;${other}` : ""};end if`),
  ),
}));

/** For the variables of `trials`. Many have dependences. */
export const loop = fc
  .tuple(
    fc.constantFrom(
      "1, n",
      "1, 300",
      "n, 1, -1",
      "1, n, inc",
      "k, -n, -inc",
      "1, 128",
      "2, 130",
      "1, k",
      "k, zero",
      "7, 7",
    ),
    block,
    fc.constantFrom("", ";ix = ix + inc", ";ix = ix + 1;iy = iy - inc", ";iy = iy + zero"),
  )
  .map(([range, body, steps]) => `do i = ${range};${body}${steps};end do`);
