/** `__atomic_*` and `__sync_*`. */
import { isComplete } from "../../types/layout.ts";
import { BOOL, INT, pointerTo, SIZE_T, UNSIGNED_CHAR, VOID, type Type } from "../../types/types.ts";
import { AtomicObject, FETCH_OPERATORS, strongestOrder } from "../atomics.ts";
import { converted, integerConstant } from "../fold.ts";
import { applyCast } from "../operators.ts";
import { dereference } from "../places.ts";
import { libraryCall, nothing, pointerToPlace, stored } from "../steps.ts";
import type { Expression } from "../tree.ts";
import type { Builtin, BuiltinCall, BuiltinTable } from "./call.ts";

type Expansion = (call: BuiltinCall, object: AtomicObject) => Expression;

/** The first argument points to the object, which is taken to be of `fixedType` if that is given. */
function onObject(arity: number, expand: Expansion, fixedType?: Type): Builtin {
  return {
    arity,
    expand: (call) => {
      const type = fixedType ?? call.target(0).type;
      if (!isComplete(type) || type.kind === "array") throw call.unsuitable(0);
      return expand(call, new AtomicObject(call.valueOfKind(0, "pointer"), type, call.position));
    },
  };
}

/** The older family ignores further arguments. */
function sync(arity: number, expand: Expansion): Builtin {
  return { ...onObject(arity, expand), variadic: true };
}

function order(call: BuiltinCall, index: number): Expression {
  return call.value(index, INT);
}

/** Integers and pointers mix freely here. */
function operand(call: BuiltinCall, index: number, { type }: AtomicObject): Expression {
  return applyCast(call.value(index), type, call.position);
}

function pointedTo(call: BuiltinCall, index: number, { type }: AtomicObject): Expression {
  return dereference(converted(call.valueOfKind(index, "pointer"), pointerTo(type)), call.position);
}

function modifications(): BuiltinTable {
  return FETCH_OPERATORS.flatMap((operator): BuiltinTable => {
    const modify =
      (yieldsOld: boolean, hasOrder: boolean): Expansion =>
      (call, object) => {
        if (object.type.kind !== "integer" && object.type.kind !== "pointer") throw call.unsuitable(0);
        const amount = call.valueOfKind(1, "integer", "pointer", "floating");
        return object.modify(
          operator,
          amount,
          hasOrder ? order(call, 2) : strongestOrder(call.position),
          yieldsOld,
        );
      };
    return [
      [`__atomic_fetch_${operator}`, onObject(3, modify(true, true))],
      [`__atomic_${operator}_fetch`, onObject(3, modify(false, true))],
      [`__sync_fetch_and_${operator}`, sync(2, modify(true, false))],
      [`__sync_${operator}_and_fetch`, sync(2, modify(false, false))],
    ];
  });
}

function compareExchange(desired: typeof operand): Builtin {
  return onObject(6, (call, object) =>
    object.compareExchange(
      call.valueOfKind(1, "pointer"),
      desired(call, 2, object),
      order(call, 4),
      order(call, 5),
    ),
  );
}

function compareAndSwap(yieldsOld: boolean): Builtin {
  return sync(3, (call, object) => {
    const expected = call.copy(operand(call, 1, object));
    const swapped = object.compareExchange(
      pointerToPlace(expected),
      operand(call, 2, object),
      strongestOrder(call.position),
    );
    return yieldsOld ? call.apply(swapped, ",", expected) : swapped;
  });
}

function fence(call: BuiltinCall, strength: Expression): Expression {
  return libraryCall("__atomic_thread_fence", VOID, [strength], call.position);
}

const IS_LOCK_FREE: Builtin = {
  arity: 2,
  expand: (call) => {
    const size = call.hold(call.value(0, SIZE_T));
    const isPower = call.apply(call.apply(size, "&", call.apply(size, "-", 1)), "==", 0);
    return converted(call.apply(isPower, "&&", call.apply(call.apply(size, "-", 1), "<", 8)), BOOL);
  },
};

function constantFor({ position }: BuiltinCall, value: number, { type }: AtomicObject): Expression {
  return applyCast(integerConstant(value, INT, position), type, position);
}

export const ATOMIC_BUILTINS: BuiltinTable = [
  ...modifications(),
  ...Object.entries<Builtin>({
    __atomic_load_n: onObject(2, (call, object) => object.load(order(call, 1))),
    __atomic_load: onObject(3, (call, object) =>
      converted(stored(pointedTo(call, 1, object), object.load(order(call, 2))), VOID),
    ),
    __atomic_store_n: onObject(3, (call, object) => object.store(operand(call, 1, object), order(call, 2))),
    __atomic_store: onObject(3, (call, object) => object.store(pointedTo(call, 1, object), order(call, 2))),
    __atomic_exchange_n: onObject(3, (call, object) =>
      object.exchange(operand(call, 1, object), order(call, 2)),
    ),
    __atomic_exchange: onObject(4, (call, object) => {
      const old = object.exchange(pointedTo(call, 1, object), order(call, 3));
      return converted(stored(pointedTo(call, 2, object), old), VOID);
    }),
    __atomic_compare_exchange_n: compareExchange(operand),
    __atomic_compare_exchange: compareExchange(pointedTo),
    __atomic_test_and_set: onObject(
      2,
      (call, object) => converted(object.exchange(constantFor(call, 1, object), order(call, 1)), BOOL),
      UNSIGNED_CHAR,
    ),
    __atomic_clear: onObject(
      2,
      (call, object) => object.store(constantFor(call, 0, object), order(call, 1)),
      UNSIGNED_CHAR,
    ),
    __atomic_thread_fence: { arity: 1, expand: (call) => fence(call, order(call, 0)) },
    __atomic_signal_fence: { arity: 1, expand: ({ position }) => nothing(position) },
    __atomic_always_lock_free: IS_LOCK_FREE,
    __atomic_is_lock_free: IS_LOCK_FREE,
    __sync_bool_compare_and_swap: compareAndSwap(false),
    __sync_val_compare_and_swap: compareAndSwap(true),
    __sync_lock_test_and_set: sync(2, (call, object) =>
      object.exchange(operand(call, 1, object), strongestOrder(call.position)),
    ),
    __sync_lock_release: sync(1, (call, object) =>
      object.store(constantFor(call, 0, object), strongestOrder(call.position)),
    ),
    __sync_synchronize: { arity: 0, expand: (call) => fence(call, strongestOrder(call.position)) },
  }),
];
