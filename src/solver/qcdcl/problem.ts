// The formula as the search sees it. A term is stored negated, so both sides hold disjunctions and differ only
// in which variables they own: these are primary on that side (pivots), and the rest secondary (reduced).
// Variables are numbered from 0 in prefix order; a literal is 2 × variable, plus 1 when negative.
import { type Circuit, type Formula, maxVariableOf } from "../../core/circuit.js";
import type { ClauseList } from "../../core/clauses.js";
import { clausalForm, negatedClausalForm, termPrefix } from "../../core/tseitin.js";
import type { Prefix } from "../../core/prefix.js";
import { oneSidedClauses } from "./one-sided.js";

export const enum Side {
  Clauses = 0,
  Terms = 1,
}

export const NONE = -1;

export class Problem {
  readonly variableCount: number;
  /** Variables from here on are a circuit's gates: an existential copy of each, then a universal copy. */
  readonly inputCount: number;
  /** By variable: the side on which it is primary. */
  readonly owner: Uint8Array;
  /** By variable: its block's index. Gates lie inside all blocks. */
  readonly depth: Int32Array;
  readonly depthCount: number;
  /** By variable: the user's number. */
  readonly external: Int32Array;
  /** By side. A CNF has no terms until models generate them. */
  readonly constraints: readonly ClauseList[];
  /** By side and the user's number: the variable plus 1, or 0 for one that the matrix lacks. */
  private readonly internal: readonly Int32Array[];

  constructor(
    readonly formula: Formula,
    gateEncoding: "one-sided" | "full",
  ) {
    const circuit = formula.kind === "circuit" ? formula : undefined;
    const { prefix } = formula;
    const last = maxVariableOf(formula);
    if (formula.kind === "cnf") this.constraints = [formula.clauses];
    else if (gateEncoding === "full")
      this.constraints = [clausalForm(formula).clauses, negatedClausalForm(formula).clauses];
    else
      this.constraints = [formula.output, -formula.output].map((output) =>
        oneSidedClauses(formula, output, last),
      );
    const numbers = new Int32Array(last + 1);
    for (const { literals } of this.constraints)
      for (let at = 0; at < literals.length; at++) numbers[Math.abs(literals[at])] = 1;
    const inputs = prefix.blocks.flatMap(({ variables }) => variables.filter((name) => numbers[name] !== 0));
    const gateCount = circuit?.gates.length ?? 0;

    this.inputCount = inputs.length;
    this.variableCount = inputs.length + 2 * gateCount;
    this.depthCount = prefix.blocks.length + 1;
    this.owner = new Uint8Array(this.variableCount);
    this.depth = new Int32Array(this.variableCount).fill(prefix.blocks.length);
    this.external = new Int32Array(this.variableCount);
    inputs.forEach((name, variable) => {
      numbers[name] = variable + 1;
      this.external[variable] = name;
      this.depth[variable] = prefix.depthOf(name);
      this.owner[variable] = prefix.isUniversal(name) ? Side.Terms : Side.Clauses;
    });
    this.internal = circuit ? [numbers, numbers.slice()] : [numbers, numbers];
    if (circuit) for (const side of [Side.Clauses, Side.Terms]) this.numberGates(circuit, side);
  }

  /** The variable for a user's number, or NONE. */
  variableOf(side: Side, name: number): number {
    return (this.internal[side][name] ?? 0) - 1;
  }

  literalOf(side: Side, signed: number): number {
    return signed > 0 ? 2 * this.internal[side][signed] - 2 : 2 * this.internal[side][-signed] - 1;
  }

  signedOf(literal: number): number {
    return literal & 1 ? -this.external[literal >> 1] : this.external[literal >> 1];
  }

  /** A stored literal as it reads in the user's clause or term. */
  writtenOn(side: Side, literal: number): number {
    return this.signedOf(literal ^ side);
  }

  prefixOf(side: Side): Prefix {
    return side === Side.Terms && this.formula.kind === "circuit"
      ? termPrefix(this.formula)
      : clausalForm(this.formula).prefix;
  }

  private numberGates({ gates }: Circuit, side: Side): void {
    gates.forEach((gate, index) => {
      const variable = this.inputCount + side * gates.length + index;
      this.internal[side][gate.variable] = variable + 1;
      this.external[variable] = gate.variable;
      this.owner[variable] = side;
    });
  }
}
