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
    this.add(Entry.Start, record);
  }

  resolve(pivot: number, antecedent: number): void {
    this.add(pivot, this.arena.data[antecedent + Field.Record]);
  }

  reduceByScheme(): void {
    this.add(Entry.ReduceByScheme, 0);
  }

  /** The search drops refuted literals silently, so the proof will need their units. */
  useUnit(refuted: number): void {
    if (this.stamps[refuted] === this.stamp) return;
    this.stamps[refuted] = this.stamp;
    this.add(Entry.Uses, this.units[refuted]);
  }

  /** Logs the chain and returns its record. */
  finish(): number {
    return this.log.append(RecordKind.Chain, this.entries);
  }

  /** Logs the chain as the derivation of a unit. */
  finishUnit(literal: number): void {
    this.add(Entry.IsUnit, 0);
    this.units[literal ^ 1] = this.finish();
  }

  private add(entry: number, record: number): void {
    const { entries } = this;
    entries.reserve(2);
    const { data, length } = entries;
    data[length] = entry;
    data[length + 1] = record;
    entries.length = length + 2;
  }
}
