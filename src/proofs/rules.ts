// Resolution and reduction, for every calculus. Constraints are sets: order and repeats mean nothing.
import { IntVector } from "../core/int-vector.js";
import { type Calculus, universalReduction } from "./calculus.js";
import type { Fault } from "./fault.js";
import type { Side } from "./side.js";

export class Rules {
  /** Of the last step that passed: the number of variables that it merged, and the literals that it reduced. */
  merges = 0;
  readonly reduced = new IntVector();
  /** By literal + offset: the last round in which that constraint held it. */
  private readonly inFirst: Int32Array;
  private readonly inSecond: Int32Array;
  private readonly inConclusion: Int32Array;
  private round = 0;
  /** Variables that the antecedents hold in opposite signs. */
  private readonly clashes = new IntVector();
  private pivot = 0;

  /** @param offset the largest variable */
  constructor(private readonly offset: number) {
    this.inFirst = new Int32Array(2 * offset + 1);
    this.inSecond = new Int32Array(2 * offset + 1);
    this.inConclusion = new Int32Array(2 * offset + 1);
  }

  /** Whether the conclusion is the antecedent, or the resolvent of the two, less some reducible literals. */
  check(
    calculus: Calculus,
    side: Side,
    conclusion: IntVector,
    first: IntVector,
    second: IntVector | undefined,
  ): Fault | undefined {
    this.startRound(conclusion);
    const inherited = this.takeFirst(first) + (second ? this.takeSecond(second) : 0);
    return (
      (second && this.choosePivot(calculus, side)) ??
      (inherited === conclusion.length ? undefined : this.findForeign(side, conclusion)) ??
      (this.reduced.length === 0 ? undefined : this.checkReductions(calculus, side, conclusion))
    );
  }

  private startRound({ data, length }: IntVector): void {
    const { inConclusion, offset } = this;
    if (this.round === 2 ** 30) {
      for (const rounds of [this.inFirst, this.inSecond, inConclusion]) rounds.fill(0);
      this.round = 0;
    }
    const round = ++this.round;
    this.clashes.length = this.reduced.length = this.pivot = this.merges = 0;
    for (let at = 0; at < length; at++) inConclusion[offset + data[at]] = round;
  }

  /** Lists the literals that the conclusion drops, and counts those that it keeps. */
  private takeFirst({ data, length }: IntVector): number {
    const { inFirst, inConclusion, offset, round } = this;
    let kept = 0;
    for (let at = 0; at < length; at++) {
      const index = offset + data[at];
      if (inFirst[index] === round) continue;
      inFirst[index] = round;
      if (inConclusion[index] === round) kept++;
      else this.reduced.push(data[at]);
    }
    return kept;
  }

  /** Does the same for what the second antecedent adds, and lists the clashes. */
  private takeSecond({ data, length }: IntVector): number {
    const { inFirst, inSecond, inConclusion, offset, round } = this;
    let kept = 0;
    for (let at = 0; at < length; at++) {
      const literal = data[at];
      if (inSecond[offset + literal] === round) continue;
      inSecond[offset + literal] = round;
      const isOld = inFirst[offset + literal] === round;
      // Where both antecedents hold both signs, the clash is met twice.
      if (inFirst[offset - literal] === round && !(isOld && inSecond[offset - literal] === round))
        this.clashes.push(Math.abs(literal));
      if (isOld) continue;
      if (inConclusion[offset + literal] === round) kept++;
      else this.reduced.push(literal);
    }
    return kept;
  }

  private holds(constraint: Int32Array, literal: number): boolean {
    return constraint[this.offset + literal] === this.round;
  }

  private isMergedIn(constraint: Int32Array, variable: number): boolean {
    return this.holds(constraint, variable) && this.holds(constraint, -variable);
  }

  /** The file does not name the pivot. Existentials are tried first, so a fault is that of the likeliest one. */
  private choosePivot(calculus: Calculus, side: Side): Fault | undefined {
    const { data, length } = this.clashes;
    let likeliest: Fault | undefined;
    for (let round = 0; round < 2; round++)
      for (let at = 0; at < length; at++) {
        if (side.isUniversal(data[at]) !== (round === 1)) continue;
        const fault = this.checkPivot(calculus, side, data[at]);
        if (!fault) return undefined;
        likeliest ??= fault;
      }
    return likeliest ?? { rule: "resolution", reason: "the antecedents hold no variable in opposite signs" };
  }

  private checkPivot(calculus: Calculus, side: Side, pivot: number): Fault | undefined {
    if (this.isMergedIn(this.inFirst, pivot) || this.isMergedIn(this.inSecond, pivot))
      return { rule: "pivot", literal: pivot, reason: `the pivot ${side.show(pivot)} is a merged literal` };
    if (!calculus.allowsPivot(pivot, side)) {
      const reason = `${calculus.name} does not allow the ${side.quantifierOf(pivot)} pivot ${side.show(pivot)}`;
      return { rule: "pivot", literal: pivot, reason };
    }
    const { data, length } = this.clashes;
    for (let at = 0; at < length; at++)
      if (data[at] !== pivot && !calculus.allowsMerge(data[at], pivot, side))
        return mergeFault(calculus, side, data[at], pivot);
    const literal = this.holds(this.inConclusion, pivot) ? pivot : -pivot;
    if (this.holds(this.inConclusion, literal))
      return { rule: "resolution", literal, reason: `the pivot ${side.show(literal)} is still there` };
    this.pivot = pivot;
    this.merges = length - 1;
    const { reduced } = this;
    let kept = 0;
    for (let at = 0; at < reduced.length; at++)
      if (Math.abs(reduced.data[at]) !== pivot) reduced.data[kept++] = reduced.data[at];
    reduced.length = kept;
    return undefined;
  }

  private findForeign(side: Side, conclusion: IntVector): Fault | undefined {
    const literal = conclusion
      .view()
      .find((held) => !this.holds(this.inFirst, held) && !this.holds(this.inSecond, held));
    if (literal === undefined) return undefined;
    const rule = this.pivot === 0 ? "reduction" : "resolution";
    return { rule, literal, reason: `literal ${side.show(literal)} is in no antecedent` };
  }

  private checkReductions(calculus: Calculus, side: Side, conclusion: IntVector): Fault | undefined {
    if (calculus.allowsReduction !== universalReduction) return this.reduceInTurn(calculus, side, conclusion);
    const reach = side.reach(conclusion.data, conclusion.length);
    for (let at = 0; at < this.reduced.length; at++) {
      const literal = this.reduced.data[at];
      const variable = Math.abs(literal);
      if (!side.isUniversal(variable))
        return reductionFault(side, literal, `it is ${side.quantifierOf(variable)}`);
      const blocker = side.blocker(variable, conclusion.data, conclusion.length, reach);
      if (blocker !== 0)
        return reductionFault(side, literal, `${side.show(Math.abs(blocker))} depends on it`);
    }
    return undefined;
  }

  /** A user's condition may allow one reduction only after another, so they are tried until none is left. */
  private reduceInTurn(calculus: Calculus, side: Side, conclusion: IntVector): Fault | undefined {
    const pending = [...this.reduced.view()];
    while (pending.length > 0) {
      const clause = [...conclusion.view(), ...pending];
      const next = pending.findIndex((literal) => calculus.allowsReduction(literal, clause, side));
      if (next < 0) return reductionFault(side, pending[0], `${calculus.name} does not allow that`);
      pending.splice(next, 1);
    }
    return undefined;
  }
}

function mergeFault(calculus: Calculus, side: Side, variable: number, pivot: number): Fault {
  const why = side.dependsOn(pivot, variable) ? ", which depends on it" : "";
  const merge = `merging ${side.show(variable)} and ${side.show(-variable)} on the pivot ${side.show(pivot)}`;
  return { rule: "merge", literal: variable, reason: `${calculus.name} does not allow ${merge}${why}` };
}

function reductionFault(side: Side, literal: number, why: string): Fault {
  return { rule: "reduction", literal, reason: `literal ${side.show(literal)} is dropped, but ${why}` };
}
