// One pass over a checked proof defines the strategy and writes the RUP proof of its validation formula
// (Theorems 1 to 4 of Peitl, Slivovsky and Szeider). Terms are negated, so that all is said of clauses.
import type { Strategy } from "../core/aig.js";
import type { Formula } from "../core/circuit.js";
import type { ResolutionDerivation } from "../core/derivation.js";
import { IntVector } from "../core/int-vector.js";
import { StepStore } from "../core/step-store.js";
import type { RawCnf } from "../formats/drat.js";
import { Side } from "../proofs/side.js";
import { DecisionLists } from "./decision-lists.js";
import { Definitions } from "./definitions.js";
import { losingCondition, winnerVariables } from "./game.js";
import type { Lemmas } from "./lemmas.js";
import { type Merged, type Occurrence, Phases } from "./phases.js";

const NONE: Merged = new Map();

/** @param proof trimmed, and valid in Q-Res, QU-Res or LDQ under the prefix alone */
export function extract(
  formula: Formula,
  proof: ResolutionDerivation,
  lemmas: Lemmas,
): { strategy: Strategy; validation: RawCnf } {
  const definitions = new Definitions(losingCondition(formula, proof.truth));
  const phases = new Phases(definitions, lemmas);
  const lists = new DecisionLists(definitions, phases, lemmas);
  new Extraction(proof, proof.truth && formula.kind === "cnf", phases, lists, lemmas).run();
  const winners = winnerVariables(formula, proof.truth);
  lists.finish(winners);
  return { strategy: definitions.toStrategy(proof.truth, winners), validation: definitions.cnf };
}

class Extraction {
  private readonly steps = new StepStore();
  private readonly side: Side;
  /** By step: how many lemmas that are still to come need it. */
  private readonly uses: Int32Array;
  /** By step: its antecedents, or −1. */
  private readonly firsts: Int32Array;
  private readonly seconds: Int32Array;
  /** By step: whether it has no lemma. A resolvent that is used once is left to its user's unit propagation. */
  private readonly isImplicit: Uint8Array;
  /** By step in use: the clause that stands for it in the RUP proof, and its merged variables. */
  private readonly clauses = new Map<number, Int32Array>();
  private readonly merged = new Map<number, Merged>();
  /** By literal + offset: the last round that held it. */
  private readonly rounds: Int32Array;
  private readonly offset: number;
  private round = 0;
  private readonly conclusion = new IntVector();
  private readonly premise = new IntVector();
  private readonly other = new IntVector();

  /** @param hasHittingSets whether the axioms are not in the validation formula, but only RUP in it */
  constructor(
    proof: ResolutionDerivation,
    private readonly hasHittingSets: boolean,
    private readonly phases: Phases,
    private readonly lists: DecisionLists,
    private readonly lemmas: Lemmas,
  ) {
    const { steps, other } = this;
    proof.emit(steps.sink());
    this.side = new Side(proof.prefix, proof.truth, String);
    this.offset = proof.prefix.maxVariable;
    this.rounds = new Int32Array(2 * this.offset + 1);
    this.uses = new Int32Array(steps.length);
    this.isImplicit = new Uint8Array(steps.length);
    this.firsts = new Int32Array(steps.length).fill(-1);
    this.seconds = new Int32Array(steps.length).fill(-1);
    for (let step = 0; step < steps.length; step++) {
      steps.readAntecedents(step, other);
      if (other.length > 0) this.uses[(this.firsts[step] = other.data[0])]++;
      if (other.length > 1) this.uses[(this.seconds[step] = other.data[1])]++;
    }
  }

  run(): void {
    for (let step = 0; step < this.steps.length; step++) {
      if (this.firsts[step] >= 0) this.derive(step);
      else if (this.hasHittingSets) this.settle(step);
    }
    this.lemmas.add([]);
  }

  private derive(step: number): void {
    const { premise, conclusion, lemmas } = this;
    const [first, second] = [this.firsts[step], this.seconds[step]];
    // Propagation can retrace one antecedent's derivation, but not both.
    if (second >= 0 && this.isImplicit[first] && this.isImplicit[second]) this.addLemma(second);
    this.read(step, conclusion);
    this.read(first, premise);
    const helpers: ArrayLike<number>[] = [];
    const merged = second < 0 ? (this.merged.get(first) ?? NONE) : this.resolve(first, second, helpers);
    this.phases.hold(merged);
    if (conclusion.length < premise.length) this.reduce(step, merged);
    else {
      this.keepMerged(step, merged);
      if (helpers.length > 0) this.addLemma(step);
      else this.settle(step);
    }
    for (const helper of helpers) lemmas.delete(helper);
    this.phases.drop(merged);
  }

  private keepMerged(step: number, merged: Merged): void {
    if (merged.size > 0) this.merged.set(step, merged);
    this.phases.hold(merged);
  }

  /** Turns `premise` from the first antecedent into the resolvent, and returns its merged variables. */
  private resolve(first: number, second: number, helpers: ArrayLike<number>[]): Merged {
    const { premise, other, rounds, offset, phases } = this;
    const round = this.stamp(premise);
    this.read(second, other);
    const clashes: number[] = [];
    for (let at = 0; at < other.length; at++) {
      const literal = other.data[at];
      if (rounds[offset - literal] === round) clashes.push(-literal);
      if (rounds[offset + literal] !== round) premise.push(literal);
    }
    const pivot = clashes.find((literal) => !this.side.isUniversal(Math.abs(literal))) ?? clashes[0];
    let kept = 0;
    for (let at = 0; at < premise.length; at++)
      if (Math.abs(premise.data[at]) !== Math.abs(pivot)) premise.data[kept++] = premise.data[at];
    premise.length = kept;

    const [left, right] = [this.merged.get(first) ?? NONE, this.merged.get(second) ?? NONE];
    if (clashes.length === 1 && (left === NONE || right === NONE)) return left === NONE ? right : left;
    const merged = new Map([...left, ...right]);
    for (const literal of clashes) {
      const variable = Math.abs(literal);
      // A variable that is merged in both antecedents clashes twice.
      if (literal === pivot || (literal < 0 && left.has(variable) && right.has(variable))) continue;
      const inFirst = left.get(variable) ?? phases.unmerged(literal);
      const inSecond = right.get(variable) ?? phases.unmerged(-literal);
      merged.set(variable, phases.merge(variable, pivot, inFirst, inSecond, helpers));
    }
    if (helpers.length > 0) {
      // The effective literals of the antecedents are known only once the pivot is, so one case goes first.
      const shadow = [pivot, ...shadowOf(premise, merged)];
      this.lemmas.add(shadow);
      helpers.push(shadow);
    }
    return merged;
  }

  /**
   * Reduces the premise fully, even if the proof keeps some literals: the conclusion still follows, and
   * the guard reads only variables to the left of those that it decides.
   */
  private reduce(step: number, merged: Merged): void {
    const { premise, other, rounds, offset } = this;
    other.length = 0;
    for (let at = 0; at < premise.length; at++) other.push(premise.data[at]);
    other.length = this.side.reduce(other.data, other.length);
    const round = this.stamp(other);
    const literals: number[] = [];
    const reduced = new Map<number, Occurrence>();
    for (const literal of premise.view()) {
      if (rounds[offset + literal] === round) continue;
      const occurrence = merged.get(Math.abs(literal));
      if (occurrence) reduced.set(Math.abs(literal), occurrence);
      else literals.push(literal);
    }
    // Sorted conclusions share more of their gates in the strategy.
    this.clauses.set(step, this.lists.addReduction(shadowOf(other, merged).sort(), literals, reduced));
    this.release(step);

    const held = this.stamp(this.conclusion);
    const kept = [...merged].filter(
      ([variable]) => rounds[offset + variable] === held && rounds[offset - variable] === held,
    );
    this.keepMerged(step, new Map(kept));
  }

  private settle(step: number): void {
    if (this.uses[step] <= 1) this.isImplicit[step] = 1;
    else this.addLemma(step);
  }

  private addLemma(step: number): void {
    this.read(step, this.other);
    const clause = shadowOf(this.other, this.merged.get(step) ?? NONE);
    if (clause.length > 0) this.lemmas.add(clause);
    this.clauses.set(step, clause);
    this.isImplicit[step] = 0;
    // The empty clause comes last, and needs its antecedents until then.
    if (clause.length > 0) this.release(step);
  }

  /** Deletes what was kept only for this step's lemma. */
  private release(step: number): void {
    const pending = [this.firsts[step], this.seconds[step]];
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      if (next < 0 || --this.uses[next] > 0) continue;
      if (this.isImplicit[next]) pending.push(this.firsts[next], this.seconds[next]);
      const clause = this.clauses.get(next);
      if (clause) this.lemmas.delete(clause);
      this.clauses.delete(next);
      this.phases.drop(this.merged.get(next) ?? NONE);
      this.merged.delete(next);
    }
  }

  private read(step: number, into: IntVector): void {
    this.steps.read(step, into);
    if (this.side.isTermSide) for (let at = 0; at < into.length; at++) into.data[at] = -into.data[at];
  }

  private stamp({ data, length }: IntVector): number {
    const round = ++this.round;
    for (let at = 0; at < length; at++) this.rounds[this.offset + data[at]] = round;
    return round;
  }
}

/** The shadow clause: each merged pair gives way to its effective literal. */
function shadowOf(literals: IntVector, merged: Merged): Int32Array {
  if (merged.size === 0) return literals.view().slice();
  return literals
    .view()
    .filter((literal) => literal > 0 || !merged.has(-literal))
    .map((literal) => merged.get(literal)?.effective ?? literal);
}
