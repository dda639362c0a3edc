import type { StepSink } from "./derivation.js";
import { IntVector } from "./int-vector.js";
import { PackedRecords } from "./packed-records.js";

/** Finding a patch costs about as much as reading so many literals. */
const PATCH_COST = 16;

/**
 * The steps of a proof, indexed from 0, in less memory than their text.
 *
 * A record holds the antecedents, the literals, the id and the line. A wide step often differs little from the
 * one before, and then its literals are a patch to that one: the new size, and the positions that change. It is
 * listed whole again once reading it through the patches would cost more than twice its size.
 */
export class StepStore {
  /** The last step without literals, or −1. */
  lastEmpty = -1;
  private readonly records = new PackedRecords();
  /** By id: 1 + its step. Ids that would leave the table mostly empty go to the map. */
  private readonly denseIds = new IntVector();
  private readonly sparseIds = new Map<number, number>();
  /** The literals of the last step, how many patches lead to them from a whole list, and what reading all costs. */
  private readonly latest = new IntVector();
  private patches = 0;
  private cost = 0;
  /** Pairs of a position and a literal. */
  private readonly changes = new IntVector();
  private readonly skipped = new IntVector();

  get length(): number {
    return this.records.length;
  }

  /** The step with this id, or −1. */
  stepOf(id: number): number {
    const dense = id > 0 && id < this.denseIds.length ? this.denseIds.data[id] : 0;
    return dense > 0 || this.sparseIds.size === 0 ? dense - 1 : (this.sparseIds.get(id) ?? -1);
  }

  /** @param antecedents ids; one that no earlier step has is kept, and is at fault only if the step is needed */
  add(id: number, line: number, literals: ArrayLike<number>, count: number, antecedents: IntVector): void {
    const { records } = this;
    const step = this.length;
    records.open(count + 2 * antecedents.length + 6);
    records.put(antecedents.length);
    for (let at = 0; at < antecedents.length; at++) {
      const antecedent = this.stepOf(antecedents.data[at]);
      records.put(antecedent < 0 ? 0 : step - antecedent);
      if (antecedent < 0) records.put(antecedents.data[at]);
    }
    this.putLiterals(literals, count);
    records.put(id - step);
    records.put(line && line - step);
    if (count === 0) this.lastEmpty = step;
    this.register(id, step);
  }

  /** A sink that adds steps, numbered from 1. */
  sink(onAxiom?: (step: number, origin: number | undefined) => void): StepSink {
    const antecedents = new IntVector();
    const add = (literals: ArrayLike<number>): number => {
      this.add(this.length + 1, 0, literals, literals.length, antecedents);
      antecedents.length = 0;
      return this.length;
    };
    return {
      axiom: (literals, origin) => {
        onAxiom?.(this.length, origin);
        return add(literals);
      },
      derive: (literals, first, second) => {
        antecedents.push(first);
        if (second !== 0) antecedents.push(second);
        return add(literals);
      },
    };
  }

  /** Replaces the vector's contents. An antecedent is a step, or −1 − id for an id that no earlier step has. */
  readAntecedents(step: number, antecedents: IntVector): void {
    const { records } = this;
    records.seek(step);
    antecedents.length = 0;
    for (let left = records.take(); left > 0; left--) {
      const distance = records.take();
      antecedents.push(distance > 0 ? step - distance : -1 - Math.abs(records.take()));
    }
  }

  /** Replaces the vectors' contents. */
  read(step: number, literals: IntVector, antecedents = this.skipped): void {
    const { records } = this;
    this.readAntecedents(step, antecedents);
    const patches = records.take();
    if (patches === 0) return records.takeList(literals);
    this.read(step - patches, literals, antecedents);
    for (let next = step - patches + 1; next <= step; next++) {
      this.readAntecedents(next, antecedents);
      records.take();
      this.takePatch(literals);
    }
  }

  /** The step's id, and its line if it came from text. */
  placeOf(step: number): { id: number; line: number | undefined } {
    this.read(step, new IntVector());
    const id = this.records.take() + step;
    const line = this.records.take();
    return { id, line: line === 0 ? undefined : line + step };
  }

  private putLiterals(literals: ArrayLike<number>, count: number): void {
    const { records, changes } = this;
    const isClose = this.findChanges(literals, count);
    this.cost += PATCH_COST + changes.length;
    if (isClose && this.cost <= 2 * count) {
      records.put(++this.patches);
      records.put(count);
      records.putList(changes.data, changes.length);
    } else {
      this.cost = count;
      records.put((this.patches = 0));
      records.putList(this.latest.data, count);
    }
  }

  /** Makes these the latest literals, and returns whether `changes` lists how, being much shorter than they are. */
  private findChanges(literals: ArrayLike<number>, count: number): boolean {
    const { latest, changes } = this;
    const known = latest.length;
    latest.length = changes.length = 0;
    latest.reserve(count);
    latest.length = count;
    const { data } = latest;
    let at = 0;
    for (let left = count >> 3; at < count; at++) {
      if (at < known && data[at] === literals[at]) continue;
      if (left-- === 0) break;
      changes.push(at);
      changes.push((data[at] = literals[at]));
    }
    const isListed = at === count;
    for (; at < count; at++) data[at] = literals[at];
    return isListed;
  }

  private takePatch(literals: IntVector): void {
    const { records, changes } = this;
    const count = records.take();
    literals.reserve(count - literals.length);
    literals.length = count;
    records.takeList(changes);
    for (let at = 0; at < changes.length; at += 2) literals.data[changes.data[at]] = changes.data[at + 1];
  }

  private register(id: number, step: number): void {
    const { denseIds } = this;
    if (id > 4 * step + 2 ** 20) return void this.sparseIds.set(id, step);
    while (denseIds.length <= id) denseIds.push(0);
    denseIds.data[id] = step + 1;
  }
}
