/** gcc's built-in functions, each expressed in ordinary typed expressions. */
import { locate, SourceError, toSourceText } from "../../../source.ts";
import { CHAR, DOUBLE, INT, LONG, pointerTo, qualified, SIZE_T, VOID } from "../../types/types.ts";
import { requireInteger } from "../constants.ts";
import { decayed } from "../conversions.ts";
import { converted, integerConstant, truthConstant, truthOf } from "../fold.ts";
import { stringConstant } from "../literals.ts";
import { applyCast } from "../operators.ts";
import { dereference } from "../places.ts";
import { ADDRESS, allocation, machinePointer } from "../stack.ts";
import { libraryCall, nothing } from "../steps.ts";
import type { Expression } from "../tree.ts";
import { ATOMIC_BUILTINS } from "./atomic.ts";
import type { Builtin, BuiltinCall } from "./call.ts";
import { FLOAT_BUILTINS } from "./floats.ts";
import { INTEGER_BUILTINS } from "./integers.ts";
import { VARIADIC_BUILTINS } from "./variadic.ts";

const ANY_POINTER = pointerTo(qualified(VOID, { const: true, volatile: true }));
const ABORT: Builtin = { arity: 0, expand: ({ position }) => libraryCall("abort", VOID, [], position) };

function expected(call: BuiltinCall): Expression {
  const hint = call.value(1);
  if (truthOf(hint) === undefined) call.run(hint);
  return applyCast(call.value(0), LONG, call.position);
}

const ALLOCA_ALIGNMENT = 16;
/** Where in a frame the caller's frame pointer is. The return address is at its start. */
const SAVED_FRAME_OFFSET = 8;

function allocate(call: BuiltinCall): Expression {
  const open = call.context.enclosingFunction(call.position, "alloca");
  open.allocations++;
  for (let cleanup = open.cleanup; cleanup; cleanup = cleanup.outer)
    cleanup.cancelled = cleanup.action.kind === "set-stack";
  return allocation(call.value(0, SIZE_T), ALLOCA_ALIGNMENT, call.position);
}

function addressAt(pointer: Expression): Expression {
  return converted(dereference(converted(pointer, pointerTo(ADDRESS)), pointer.position), ADDRESS);
}

function frameAddress(call: BuiltinCall): Expression {
  const levels = requireInteger(call.value(0), "the level");
  if (levels < 0n || levels > 255n) throw new SourceError(call.position, "the level must be from 0 to 255");
  let frame = machinePointer("frame", call.position);
  for (let level = 0; level < levels; level++) frame = addressAt(call.apply(frame, "+", SAVED_FRAME_OFFSET));
  return frame;
}

function text(value: string, { position }: BuiltinCall): Expression {
  return decayed(stringConstant([...Buffer.from(value, "latin1")], { ...CHAR, const: true }, position));
}

/** The answer that means "not known". */
function objectSize(call: BuiltinCall): Expression {
  const wantsMinimum = requireInteger(call.value(1, INT), "the kind of size") >= 2n;
  return integerConstant(wantsMinimum ? 0 : -1, SIZE_T, call.position);
}

export const BUILTINS: ReadonlyMap<string, Builtin> = new Map([
  ...ATOMIC_BUILTINS,
  ...FLOAT_BUILTINS,
  ...INTEGER_BUILTINS,
  ...VARIADIC_BUILTINS,
  ...Object.entries<Builtin>({
    __builtin_expect: { arity: 2, expand: expected },
    __builtin_expect_with_probability: { arity: 3, expand: expected },
    __builtin_constant_p: {
      arity: 1,
      expand: ({ operands: [value], position }) =>
        truthConstant(value.kind === "string" || truthOf(value) !== undefined, position),
    },
    __builtin_choose_expr: {
      arity: 3,
      expand: ({ operands: [test, first, second] }) =>
        requireInteger(test, "the condition") === 0n ? second : first,
    },
    __builtin_unreachable: ABORT,
    __builtin_trap: ABORT,
    __builtin_LINE: {
      arity: 0,
      expand: ({ position }) => integerConstant(locate(position).line, INT, position),
    },
    __builtin_FILE: { arity: 0, expand: (call) => text(toSourceText(locate(call.position).name), call) },
    __builtin_FUNCTION: { arity: 0, expand: (call) => text(call.context.function?.name ?? "", call) },
    __builtin_powi: {
      arity: 2,
      expand: (call) =>
        libraryCall(
          "pow",
          DOUBLE,
          [call.value(0, DOUBLE), converted(call.value(1, INT), DOUBLE)],
          call.position,
        ),
    },
    __builtin_alloca: { arity: 1, expand: allocate },
    __builtin_frame_address: { arity: 1, expand: frameAddress },
    __builtin_return_address: { arity: 1, expand: (call) => addressAt(frameAddress(call)) },
    __builtin_prefetch: { arity: 1, variadic: true, expand: (call) => converted(call.value(0), VOID) },
    __builtin_assume_aligned: {
      arity: 2,
      variadic: true,
      expand: (call) => converted(call.value(0, ANY_POINTER), pointerTo(VOID)),
    },
    __builtin_extract_return_addr: { arity: 1, expand: (call) => call.value(0, pointerTo(VOID)) },
    __builtin_object_size: { arity: 2, expand: objectSize },
    __builtin_dynamic_object_size: { arity: 2, expand: objectSize },
    __builtin_ia32_pause: { arity: 0, expand: ({ position }) => nothing(position) },
  }),
]);
