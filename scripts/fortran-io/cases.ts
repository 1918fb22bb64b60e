/** Random FORTRAN statements that edit values in and out. Each case starts its output with a line of its own. */
import fc from "fast-check";

type Arbitrary<T> = fc.Arbitrary<T>;

const upTo = (max: number, min: number = 0): Arbitrary<number> => fc.noBias(fc.integer({ min, max }));
const either = (...choices: string[]): Arbitrary<string> => fc.constantFrom(...choices);
const joined = (...parts: Arbitrary<string | number>[]): Arbitrary<string> =>
  fc.tuple(...parts).map((each) => each.join(""));
const quoted = (text: string): string => `'${text.replaceAll("'", "''")}'`;
const stringOf = (units: string[], minLength: number, maxLength: number): Arbitrary<string> =>
  fc.array(either(...units), { minLength, maxLength }).map((each) => each.join(""));

/** Runs of nines and final fives are where rounding goes wrong. */
const digits = fc.oneof(
  stringOf([..."0123456789"], 1, 17),
  joined(stringOf(["9"], 1, 8), either("", "4", "5", "49", "51", "6")),
  either("1", "5", "25", "125", "375", "15", "0"),
);

function real(letter: string, reach: number): Arbitrary<string> {
  const exponent = fc.oneof(upTo(4, -3), upTo(18, -9), upTo(reach, -reach));
  return joined(either("", "", "-"), either("."), digits, either(letter), exponent);
}

const reals = fc.oneof(
  { arbitrary: real("e", 20), weight: 8 },
  { arbitrary: real("d", 280), weight: 8 },
  either("1/zero", "-1/zero", "zero/zero", "-zero"),
);
const integers = fc.oneof(upTo(12, -12), upTo(99_999, -99_999), upTo(2 ** 31 - 1, 1 - 2 ** 31)).map(String);
const texts = stringOf([..."ab' z"], 1, 8).map(quoted);
const logicals = either(".true.", ".false.");
const complexes = fc.oneof(
  ...[real("e", 20), real("d", 280)].map((part) => joined(either("("), part, either(","), part, either(")"))),
);

const realEdit = joined(
  either("", "", "", "sp,", "1p,", "1p", "2p,", "-1p,", "3p,"),
  fc.oneof(
    joined(either("f"), upTo(24), either("."), upTo(10)),
    joined(
      either("e", "es", "en", "g", "g"),
      upTo(26, 1),
      either("."),
      upTo(17, 2),
      either("", "", "e1", "e3", "e4"),
    ),
    joined(either("d"), upTo(26, 1), either("."), upTo(17, 2)),
    joined(either("es", "en"), upTo(12, 1), either(".0", ".1")),
  ),
);
const integerEdit = joined(
  either("", "", "sp,"),
  either("i", "i", "i", "z", "o", "b"),
  fc.oneof(upTo(12).map(String), joined(upTo(14, 6), either("."), upTo(6))),
);
/** Text follows each move, because gfortran 12 loses its place when a tab follows another move. */
const control = fc.oneof(
  either("/", ":", "'lit'", "3habc", "2/", "ss"),
  joined(upTo(6, 1), either("x,'.'")),
  joined(either("t", "tl", "tr"), upTo(14, 1), either(",'.'")),
);
const piece = fc.oneof(control, either("i3", "2i4", "i2.2"));
const row = (part: Arbitrary<string>): Arbitrary<string> =>
  fc.array(part, { minLength: 1, maxLength: 4 }).map((each) => each.join(","));
const grouped = (part: Arbitrary<string>): Arbitrary<string> =>
  joined(either("(", "2(", "3("), row(part), either(",i2)"));
const layout = row(fc.oneof(piece, piece, grouped(fc.oneof(piece, piece, grouped(piece)))));

const write = (edit: Arbitrary<string>, value: Arbitrary<string>): Arbitrary<string[]> =>
  fc.tuple(edit, value).map(([format, item]) => [`write(*,${quoted(`(${format},'|')`)}) ${item}`]);

const spaced = stringOf([..."0123456789 "], 0, 4);
const realField = joined(
  either("", " ", "-", "+", " -"),
  upTo(99),
  spaced,
  either("", "."),
  spaced,
  either("", "", "e2", "D-3", "+4", "-12", "E+ 1", "e 2", ",", "x"),
);
const integerField = joined(either("", " ", "-", "+"), upTo(999), spaced, either("", "", "", ",", "."));

const read = (field: Arbitrary<string>, edit: Arbitrary<string>, names: string[]): Arbitrary<string[]> =>
  fc
    .tuple(field, either("", "bz,", "bn,"), edit, either(...names))
    .map(([text, blanks, format, name]) => [
      `line=${quoted(text)}`,
      `read(line,'(${blanks}${format})',iostat=k) ${name}`,
      `if(k.eq.0) print *,${name}`,
      "if(k.ne.0) print *,'status',k",
    ]);

const listValue = either("1", "-27", "+3", "2*8", "3*", "1*5", "", "", "/", "40");
const listLine = fc
  .array(joined(listValue, either(",", " ", " , ", ", ")), { maxLength: 7 })
  .map((each) => `${each.join("")} 6*9`);

export const CASES: Arbitrary<string[]> = fc.oneof(
  { arbitrary: write(realEdit, reals), weight: 8 },
  { arbitrary: write(integerEdit, integers), weight: 2 },
  write(
    joined(either("a", "g"), upTo(9, 1)).map((edit) => edit.replace(/^g.*/, "$&.2")),
    texts,
  ),
  write(joined(either("l"), upTo(4, 1)), logicals),
  {
    arbitrary: fc
      .array(fc.oneof(reals, reals, integers, texts, logicals, complexes), { maxLength: 3 })
      .map((items) => [["print *", ...items].join(",")]),
    weight: 3,
  },
  {
    arbitrary: fc
      .tuple(layout, upTo(9))
      .map(([format, count]) => [`write(*,${quoted(`(${format},i2)`)}) (i,i=1,${count})`]),
    weight: 2,
  },
  {
    arbitrary: read(
      realField,
      joined(either("", "", "2p,", "-1p,"), either("f", "e", "d", "g"), upTo(16, 4), either("."), upTo(4, 1)),
      ["x", "d"],
    ),
    weight: 2,
  },
  read(integerField, joined(either("i"), upTo(9, 2)), ["i"]),
  listLine.map((text) => ["call clear(m)", `line=${quoted(text)}`, "read(line,*) m", "print '(6i4)',m"]),
);

const CARD_WIDTH = 66;

function cards(statement: string): string[] {
  const parts = statement.match(new RegExp(`.{1,${CARD_WIDTH}}`, "g")) ?? [];
  return parts.map((part, index) => (index === 0 ? "      " : "     &") + part);
}

export function programOf(cases: readonly string[][]): string {
  const statements = [
    ...["program random", "character*60 line", "double precision d", "integer m(6)", "zero=0"],
    ...cases.flatMap((each, index) => [`print '(a)','#${index}'`, ...each]),
    ...["end", "subroutine clear(m)", "integer m(6)", "do i=1,6", "m(i)=-1", "enddo", "end"],
  ];
  return `c     Made by scripts/fortran-io/compare.ts.\n${statements.flatMap(cards).join("\n")}\n`;
}
