import type { StepSink } from "../../core/derivation.js";
import type { Problem, Side } from "./problem.js";

const MAX_SLOTS = 1 << 20;

/** Hands the steps of a replayed proof to the sink, in the user's numbers, and a recent resolution only once. */
export class ReplayedSteps {
  /** By literal: how it reads in the user's clause or term. */
  private readonly signed: Int32Array;
  private readonly written: Int32Array;
  /** Triples of two steps and their resolvent. A newer one takes an older one's slot, so memory is bounded. */
  private readonly resolvents: Int32Array;
  private readonly shift: number;

  /** @param size roughly how many different resolutions to expect */
  constructor(
    problem: Problem,
    side: Side,
    private readonly sink: StepSink,
    size: number,
  ) {
    this.written = new Int32Array(2 * problem.variableCount);
    this.signed = this.written.map((_, literal) => problem.writtenOn(side, literal));
    this.shift = Math.clz32(Math.min(size + 1, MAX_SLOTS - 1));
    this.resolvents = new Int32Array(3 << (32 - this.shift));
  }

  axiom(literals: Int32Array, size: number): number {
    return this.sink.axiom(this.toWritten(literals, size));
  }

  derive(literals: Int32Array, size: number, first: number, second: number): number {
    return this.sink.derive(this.toWritten(literals, size), first, second);
  }

  /** Like `derive`, for a resolvent that is not reduced, and so follows from the two steps alone. */
  resolve(literals: Int32Array, size: number, first: number, second: number): number {
    const { resolvents } = this;
    const slot = 3 * (Math.imul(Math.imul(first, 0x85ebca6b) + second, 0x9e3779b1) >>> this.shift);
    if (resolvents[slot] !== first || resolvents[slot + 1] !== second) {
      resolvents[slot] = first;
      resolvents[slot + 1] = second;
      resolvents[slot + 2] = this.derive(literals, size, first, second);
    }
    return resolvents[slot + 2];
  }

  private toWritten(literals: Int32Array, size: number): Int32Array {
    const { written, signed } = this;
    for (let at = 0; at < size; at++) written[at] = signed[literals[at]];
    return written.subarray(0, size);
  }
}
