import { negated } from "./expressions.ts";
import type { Label, Site, Statement } from "./ir.ts";

/** Removes jumps to jumps, jumps to the next statement, branches around jumps and unreachable code. */
export function simplifyFlow(body: readonly Statement[], addressed: readonly Label[] = []): Statement[] {
  return straighten(reachable(threadJumps(body), addressed));
}

function labelIndexes(body: readonly Statement[]): Map<Label, number> {
  const indexes = new Map<Label, number>();
  body.forEach((statement, index) => {
    if (statement.kind === "label") indexes.set(statement.label, index);
  });
  return indexes;
}

function targetsOf(statement: Statement): Label[] {
  if (statement.kind === "switch")
    return [statement.otherwise, ...statement.cases.map(({ target }) => target)];
  return statement.kind === "jump" || statement.kind === "branch" ? [statement.target] : [];
}

/** Where the source spells out this jump, if it does. */
function writtenAt(statement: Statement | undefined): Site | undefined {
  return statement?.kind === "jump" && statement.isWritten ? statement.position : undefined;
}

/** For each label, the written jump that it stands at. */
function writtenJumps(body: readonly Statement[]): Map<Label, Site> {
  const jumps = new Map<Label, Site>();
  let site: Site | undefined;
  for (const statement of body.toReversed()) {
    if (statement.kind !== "label") site = writtenAt(statement);
    else if (site) jumps.set(statement.label, site);
  }
  return jumps;
}

function threadJumps(body: readonly Statement[]): Statement[] {
  const forwards = new Map<Label, Label>();
  for (let index = 0; index + 1 < body.length; index++) {
    const statement = body[index];
    const next = body[index + 1];
    if (statement.kind !== "label") continue;
    if (next.kind === "label") forwards.set(statement.label, next.label);
    else if (next.kind === "jump") forwards.set(statement.label, next.target);
  }
  const destination = (start: Label): Label => {
    const path = new Set<Label>();
    let label = start;
    for (let next = forwards.get(label); next !== undefined && !path.has(label); next = forwards.get(label)) {
      path.add(label);
      label = next;
    }
    for (const passed of path) forwards.set(passed, label);
    return label;
  };
  const written = writtenJumps(body);
  return body.map((statement) => {
    if (statement.kind === "jump") return { ...statement, target: destination(statement.target) };
    if (statement.kind === "branch")
      return { ...statement, target: destination(statement.target), via: written.get(statement.target) };
    if (statement.kind !== "switch") return statement;
    const cases = statement.cases.map((each) => ({ ...each, target: destination(each.target) }));
    return { ...statement, cases, otherwise: destination(statement.otherwise) };
  });
}

/** Also drops the labels that nothing names. */
function reachable(body: readonly Statement[], addressed: readonly Label[]): Statement[] {
  const indexes = labelIndexes(body);
  const reached = new Uint8Array(body.length);
  const named = new Set<Label>(addressed);
  const pending = [0, ...addressed.map((label) => indexes.get(label) ?? body.length)];
  for (let start = pending.pop(); start !== undefined; start = pending.pop()) {
    for (let index = start; index < body.length && !reached[index]; index++) {
      reached[index] = 1;
      const statement = body[index];
      for (const target of targetsOf(statement)) {
        named.add(target);
        pending.push(indexes.get(target) ?? body.length);
      }
      const { kind } = statement;
      if (
        kind === "jump" ||
        kind === "jump-to" ||
        kind === "switch" ||
        kind === "return" ||
        kind === "return-block"
      )
        break;
    }
  }
  return body.filter((statement, index) =>
    statement.kind === "label" ? named.has(statement.label) : reached[index],
  );
}

function straighten(body: readonly Statement[]): Statement[] {
  const standsAt = (label: Label, start: number): boolean => {
    for (let index = start; index < body.length; index++) {
      const statement = body[index];
      if (statement.kind !== "label") break;
      if (statement.label === label) return true;
    }
    return false;
  };
  const result: Statement[] = [];
  for (let index = 0; index < body.length; index++) {
    const statement = body[index];
    const next = body.at(index + 1);
    if (statement.kind === "branch" && next?.kind === "jump" && standsAt(statement.target, index + 2)) {
      result.push({
        ...statement,
        condition: negated(statement.condition),
        target: next.target,
        via: writtenAt(next),
      });
      index++;
    } else if (statement.kind !== "jump" || !standsAt(statement.target, index + 1)) {
      result.push(statement);
    }
  }
  return result;
}
