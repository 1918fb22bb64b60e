import { COMM_LOCK, COMM_REGISTERS } from "../../journal/state/registers.ts";
import type { Success } from "../../journal/stream/template.ts";
import type { Description, Operands } from "./operands.ts";
import { binary, constant, high, isZero, low, ONE, pair, plus, type Value, ZERO } from "./values.ts";

export const FIRST_COMM_ADDRESS = 0x8000;
const LOCK_OFFSET = 3;
const VALUE_OFFSET = 4;
const STACK_OFFSET = 8;
const SET = 0xff;

/** A value with a lock bit: a communication register, or a resource structure in memory. */
interface Resource {
  /** 0 or 1. */
  isFree(): Value;
  value(): Value;
  setValue(value: Value): void;
  setLock(locked: boolean): void;
}

type Operation = (o: Operands, resource: Resource) => Success;

function reporting(o: Operands, success: Value): Success {
  o.report(success);
  return success.op === "constant" ? success.value !== 0 : { flag: o.flags.carry };
}

function onlyIf(o: Operands, condition: Value, action: () => void): Success {
  const holds = o.effects.usually(condition);
  if (holds) action();
  return reporting(o, holds ? ONE : ZERO);
}

const send: Operation = (o, resource) =>
  onlyIf(o, resource.isFree(), () => {
    resource.setValue(o.old());
    resource.setLock(true);
  });

const receive: Operation = (o, resource) =>
  onlyIf(o, isZero(resource.isFree()), () => {
    o.result(resource.value());
    resource.setLock(false);
  });

const increment: Operation = (o, resource) =>
  onlyIf(o, isZero(resource.isFree()), () => {
    const sum = plus(resource.value(), o.old());
    resource.setValue(sum);
    o.result(sum);
  });

const get: Operation = (o, resource) => {
  o.result(resource.value());
  return true;
};

const put: Operation = (o, resource) => {
  resource.setValue(o.old());
  return true;
};

const lock: Operation = (o, resource) => {
  resource.setLock(true);
  return reporting(o, resource.isFree());
};

const unlock: Operation = (o, resource) => {
  resource.setLock(false);
  return reporting(o, isZero(resource.isFree()));
};

const test: Operation = (o, resource) => reporting(o, isZero(resource.isFree()));
const match: Operation = (o, resource) => reporting(o, binary("eq", resource.value(), o.old()));

function onRegister(operation: Operation): Description {
  return (o) => {
    const index = plus(o.effectiveAddress(), -FIRST_COMM_ADDRESS);
    if (!o.effects.usually(binary("ltu", index, COMM_REGISTERS))) {
      o.effects.fault = "commAddress";
      return;
    }
    const word = (number: number): Value => ({ op: "comm", wide: false, word: number });
    const writes: { word: number; value: Value }[] = [];
    o.effects.comm = { operation: o.name, index, writes, success: true };
    o.effects.comm.success = operation(o, {
      isFree: () => isZero(word(COMM_LOCK)),
      value: () => (o.size === 8 ? pair(word(1), word(0)) : word(0)),
      setValue: (value) => {
        writes.push({ word: 0, value: low(value) });
        if (o.size === 8) writes.push({ word: 1, value: high(value) });
      },
      setLock: (locked) => writes.push({ word: COMM_LOCK, value: locked ? ONE : ZERO }),
    });
  };
}

function inMemory(operation: (o: Operands, address: Value) => Success): Description {
  return (o) => {
    const address = o.effectiveAddress();
    o.effects.sync = { operation: o.name, address, success: operation(o, address) };
  };
}

function onStructure(operation: Operation): Description {
  return inMemory((o, address) =>
    operation(o, {
      isFree: () => isZero(o.effects.load(plus(address, LOCK_OFFSET), 1)),
      value: () => o.effects.load(plus(address, VALUE_OFFSET), o.size),
      setValue: (value) => o.effects.store(plus(address, VALUE_OFFSET), o.size, value),
      setLock: (locked) => o.effects.store(plus(address, LOCK_OFFSET), 1, constant(locked ? SET : 0)),
    }),
  );
}

function testAndStore(byte: number): Description {
  return inMemory((o, address) => {
    const wasZero = isZero(o.effects.load(address, 1));
    o.effects.store(address, 1, constant(byte));
    return reporting(o, byte === 0 ? isZero(wasZero) : wasZero);
  });
}

const stackSlot = (address: Value, depth: Value): Value =>
  plus(plus(address, binary("shl", depth, 2)), STACK_OFFSET);

function pushResource(o: Operands, address: Value): Success {
  const depth = o.effects.load(plus(address, VALUE_OFFSET), 4);
  o.effects.store(stackSlot(address, depth), 4, o.old());
  o.effects.store(plus(address, VALUE_OFFSET), 4, plus(depth, 1));
  return reporting(o, ONE);
}

function popResource(o: Operands, address: Value): Success {
  const depth = o.effects.load(plus(address, VALUE_OFFSET), 4);
  return onlyIf(o, isZero(isZero(depth)), () => {
    o.result(o.effects.load(stackSlot(address, plus(depth, -1)), 4));
    o.effects.store(plus(address, VALUE_OFFSET), 4, plus(depth, -1));
  });
}

export const COMMUNICATION: Readonly<Record<string, Description>> = {
  snd: onRegister(send),
  rcv: onRegister(receive),
  inc: onRegister(increment),
  get: onRegister(get),
  put: onRegister(put),
  lck: onRegister(lock),
  ulk: onRegister(unlock),
  tst: onRegister(test),
  mat: onRegister(match),
  sndr: onStructure(send),
  rcvr: onStructure(receive),
  incr: onStructure(increment),
  getr: onStructure(get),
  putr: onStructure(put),
  matr: onStructure(match),
  matm: inMemory((o, address) => reporting(o, binary("eq", o.effects.load(address, o.size), o.old()))),
  tas: testAndStore(SET),
  tac: testAndStore(0),
  pshr: inMemory(pushResource),
  popr: inMemory(popResource),
};
