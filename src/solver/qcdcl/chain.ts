import { IntVector } from "../../core/int-vector.js";
import { type Arena, Field } from "./arena.js";
import { Entry, type ProofLog, RecordKind } from "./proof-log.js";

/** The antecedents of the constraint being derived. It reaches the log only if that constraint is kept. */
export class Chain {
  private readonly entries = new IntVector();
  /** By literal: the record of the unit that refutes it, or 0. */
  private readonly units: Int32Array;
  /** By literal: the last chain that named its unit. */
  private readonly stamps: Int32Array;
  private stamp = 0;

  constructor(
    variableCount: number,
    private readonly arena: Arena,
    readonly log: ProofLog,
  ) {
    this.units = new Int32Array(2 * variableCount);
    this.stamps = new Int32Array(2 * variableCount);
  }

  start(constraint: number): void {
    this.startFromRecord(this.arena.data[constraint + Field.Record]);
  }

  startFromRecord(record: number): void {
    this.stamp++;
    this.entries.length = 0;
    this.entries.push(Entry.Start);
    this.entries.push(record);
  }

  resolve(pivot: number, antecedent: number): void {
    const { arena, entries } = this;
    entries.push(pivot);
    entries.push(arena.data[antecedent + Field.Record]);
  }

  reduceByScheme(): void {
    this.entries.push(Entry.ReduceByScheme);
    this.entries.push(0);
  }

  /** The search drops refuted literals silently, so the proof will need their units. */
  useUnit(refuted: number): void {
    if (this.stamps[refuted] === this.stamp) return;
    this.stamps[refuted] = this.stamp;
    this.entries.push(Entry.Uses);
    this.entries.push(this.units[refuted]);
  }

  /** Logs the chain and returns its record. */
  finish(): number {
    return this.log.append(RecordKind.Chain, this.entries);
  }

  /** Logs the chain as the derivation of a unit. */
  finishUnit(literal: number): void {
    this.entries.push(Entry.IsUnit);
    this.entries.push(0);
    this.units[literal ^ 1] = this.finish();
  }
}
