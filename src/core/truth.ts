// Truth by the definition, for small formulas. Solvers and schemes are tested against it, so it shares nothing with them.
import { type Circuit, type Formula, type Gate, maxVariableOf } from "./circuit.js";
import type { Dqbf } from "./dqbf.js";
import { InputError } from "./errors.js";
import { expand } from "./expansion.js";

const MAX_VARIABLES = 200;
const MAX_EXPANDED_UNIVERSALS = 12;
const MAX_DECISIONS = 1000;
const MAX_WORK = 100_000_000;

type Clauses = readonly (readonly number[])[];
type Spend = (work: number) => void;

/**
 * The truth value by exhaustive search: the evaluation game for a QBF or a circuit, and the satisfiability of
 * the total expansion for any other DQBF. Throws an InputError when the formula is too large for that.
 */
export function referenceTruth(formula: Formula): boolean {
  const { universals, existentials, isLinear } = formula.prefix;
  if (universals.length + existentials.length > MAX_VARIABLES)
    throw tooLarge(`it has more than ${MAX_VARIABLES} variables`);
  let remaining = MAX_WORK;
  const spend: Spend = (work) => {
    if ((remaining -= work) < 0) throw tooLarge("the search takes too many steps");
  };
  if (formula.kind === "circuit") return playCircuit(formula, spend);
  if (isLinear) return playClauses(formula, spend);
  if (universals.length > MAX_EXPANDED_UNIVERSALS)
    throw tooLarge(`it is a DQBF with more than ${MAX_EXPANDED_UNIVERSALS} universals`);
  return isSatisfiable(expand(formula).formula.clauses.toArrays(), spend, 0);
}

function tooLarge(reason: string): InputError {
  return new InputError(`the formula is too large for the reference truth value: ${reason}`);
}

/** The clauses once the literal is true. */
function assign(clauses: Clauses, literal: number): Clauses {
  const rest: (readonly number[])[] = [];
  for (const clause of clauses)
    if (!clause.includes(literal))
      rest.push(clause.includes(-literal) ? clause.filter((other) => other !== -literal) : clause);
  return rest;
}

function playClauses({ prefix, clauses }: Dqbf, spend: Spend): boolean {
  const order = prefix.blocks.flatMap((block) => block.variables);
  const play = (open: Clauses, position: number): boolean => {
    if (open.length === 0) return true;
    if (open.some((clause) => clause.length === 0)) return false;
    spend(4 * open.length);
    const variable = order[position];
    if (!open.some((clause) => clause.includes(variable) || clause.includes(-variable)))
      return play(open, position + 1);
    const first = play(assign(open, -variable), position + 1);
    return first === prefix.isUniversal(variable) ? play(assign(open, variable), position + 1) : first;
  };
  return play(clauses.toArrays(), 0);
}

function playCircuit(circuit: Circuit, spend: Spend): boolean {
  const { prefix, gates, output } = circuit;
  const order = prefix.blocks.flatMap((block) => block.variables);
  const largest = maxVariableOf(circuit);
  const size = gates.reduce((sum, gate) => sum + gate.inputs.length + 1, 1);
  /** 1 for true, −1 for false, and 0 while it hangs on unassigned variables. */
  const values = new Int8Array(largest + 1);
  const valueOf = (literal: number): number => (literal < 0 ? -values[-literal] : values[literal]);
  const play = (position: number): boolean => {
    spend(size);
    for (const gate of gates) values[gate.variable] = gateValue(gate, valueOf);
    if (valueOf(output) !== 0) return valueOf(output) > 0;
    if (position === order.length)
      throw new InputError("the circuit reads a variable that is not in its prefix");
    const variable = order[position];
    values[variable] = -1;
    let result = play(position + 1);
    values[variable] = 1;
    if (result === prefix.isUniversal(variable)) result = play(position + 1);
    values[variable] = 0;
    return result;
  };
  return play(0);
}

function gateValue({ kind, inputs }: Gate, valueOf: (literal: number) => number): number {
  if (kind === "and") return inputs.reduce((least, input) => Math.min(least, valueOf(input)), 1);
  if (kind === "or") return inputs.reduce((most, input) => Math.max(most, valueOf(input)), -1);
  if (kind === "xor") return -valueOf(inputs[0]) * valueOf(inputs[1]);
  const condition = valueOf(inputs[0]);
  return condition === 0 ? 0 : valueOf(inputs[condition > 0 ? 1 : 2]);
}

/** Splitting, with units first. An expansion falls into many independent parts, which are decided one by one. */
function isSatisfiable(clauses: Clauses, spend: Spend, decisions: number): boolean {
  if (decisions > MAX_DECISIONS) throw tooLarge("the search goes too deep");
  for (let short; (short = clauses.find((clause) => clause.length < 2));) {
    if (short.length === 0) return false;
    spend(clauses.length);
    clauses = assign(clauses, short[0]);
  }
  spend(20 * clauses.length);
  return connectedParts(clauses).every((part) => {
    const literal = mostFrequentLiteral(part);
    return [literal, -literal].some((choice) => isSatisfiable(assign(part, choice), spend, decisions + 1));
  });
}

function connectedParts(clauses: Clauses): Clauses[] {
  const parents = new Map<number, number>();
  const rootOf = (literal: number): number => {
    let root = Math.abs(literal);
    for (let parent; (parent = parents.get(root)) !== undefined;) root = parent;
    if (root !== Math.abs(literal)) parents.set(Math.abs(literal), root);
    return root;
  };
  for (const clause of clauses)
    for (const literal of clause)
      if (rootOf(literal) !== rootOf(clause[0])) parents.set(rootOf(literal), rootOf(clause[0]));
  const parts = new Map<number, (readonly number[])[]>();
  for (const clause of clauses)
    if (!parts.get(rootOf(clause[0]))?.push(clause)) parts.set(rootOf(clause[0]), [clause]);
  return [...parts.values()];
}

function mostFrequentLiteral(clauses: Clauses): number {
  const counts = new Map<number, number>();
  for (const clause of clauses)
    for (const literal of clause) counts.set(literal, (counts.get(literal) ?? 0) + 1);
  return [...counts].reduce((best, entry) => (entry[1] > best[1] ? entry : best))[0];
}
