import type { StepSink } from "./derivation.js";
import { ResourceError } from "./errors.js";
import { IntVector } from "./int-vector.js";

const PAGE_BITS = 22;
const PAGE_SIZE = 1 << PAGE_BITS;
/** Records start at multiples of this, so that 32 bits address 16 GB. */
const ALIGNMENT_BITS = 2;
const OFFSET_BITS = PAGE_BITS - ALIGNMENT_BITS;
const MAX_PAGES = 2 ** (32 - OFFSET_BITS);

/**
 * The steps of a proof, indexed from 0. They are packed in pages, so that a trace takes less memory than its
 * text, and growing copies nothing.
 *
 * A record holds the antecedents, the number of literals, the literals, the id and the line. All but the literals
 * have a variable length. The literals of one step share a width of 1 to 4 bytes, so copying them needs no branch.
 */
export class StepStore {
  /** The last step without literals, or −1. */
  lastEmpty = -1;
  /** By step: its page and offset. */
  private readonly addresses = new IntVector();
  private readonly pages: DataView[] = [];
  private page: DataView = new DataView(new ArrayBuffer(0));
  private pageSize = 0;
  private used = 0;
  /** By id: 1 + its step. Ids that would leave the table mostly empty go to the map. */
  private readonly denseIds = new IntVector();
  private readonly sparseIds = new Map<number, number>();
  private source = this.page;
  private cursor = 0;
  private readonly skipped = new IntVector();

  get length(): number {
    return this.addresses.length;
  }

  /** The step with this id, or −1. */
  stepOf(id: number): number {
    const dense = id > 0 && id < this.denseIds.length ? this.denseIds.data[id] : 0;
    return dense > 0 || this.sparseIds.size === 0 ? dense - 1 : (this.sparseIds.get(id) ?? -1);
  }

  /** @param antecedents ids; one that no earlier step has is kept, and is at fault only if the step is needed */
  add(id: number, line: number, literals: ArrayLike<number>, count: number, antecedents: IntVector): void {
    const step = this.length;
    this.reserve(5 * (count + 2 * antecedents.length + 4));
    this.addresses.push(((this.pages.length - 1) << OFFSET_BITS) | (this.used >> ALIGNMENT_BITS));
    this.put(antecedents.length);
    for (let at = 0; at < antecedents.length; at++) {
      const antecedent = this.stepOf(antecedents.data[at]);
      this.put(antecedent < 0 ? 0 : step - antecedent);
      if (antecedent < 0) this.put(antecedents.data[at]);
    }
    this.putLiterals(literals, count);
    this.put(id - step);
    this.put(line && line - step);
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
    const address = this.addresses.data[step];
    this.source = this.pages[address >>> OFFSET_BITS];
    this.cursor = (address << ALIGNMENT_BITS) & (PAGE_SIZE - 1);
    antecedents.length = 0;
    for (let left = this.take(); left > 0; left--) {
      const distance = this.take();
      antecedents.push(distance > 0 ? step - distance : -1 - Math.abs(this.take()));
    }
  }

  /** Replaces the vectors' contents. */
  read(step: number, literals: IntVector, antecedents = this.skipped): void {
    this.readAntecedents(step, antecedents);
    const shape = this.take();
    const count = shape >>> 2;
    const width = 1 + (shape & 3);
    const spareBits = 32 - 8 * width;
    literals.length = 0;
    literals.reserve(count);
    const { data } = literals;
    const { source } = this;
    let { cursor } = this;
    for (let at = 0; at < count; at++, cursor += width)
      data[at] = (source.getInt32(cursor, true) << spareBits) >> spareBits;
    literals.length = count;
    this.cursor = cursor;
  }

  /** The step's id, and its line if it came from text. */
  placeOf(step: number): { id: number; line: number | undefined } {
    this.read(step, new IntVector());
    const id = this.take() + step;
    const line = this.take();
    return { id, line: line === 0 ? undefined : line + step };
  }

  private register(id: number, step: number): void {
    const { denseIds } = this;
    if (id > 4 * step + 2 ** 20) return void this.sparseIds.set(id, step);
    while (denseIds.length <= id) denseIds.push(0);
    denseIds.data[id] = step + 1;
  }

  private reserve(size: number): void {
    this.used += -this.used & ((1 << ALIGNMENT_BITS) - 1);
    if (this.used + size <= this.pageSize && this.used < PAGE_SIZE) return;
    if (this.pages.length === MAX_PAGES) throw new ResourceError("the proof is too large to keep in memory");
    this.pageSize = Math.max(size, Math.min(PAGE_SIZE, 4 * this.pageSize + 1024));
    this.page = new DataView(new ArrayBuffer(this.pageSize));
    this.pages.push(this.page);
    this.used = 0;
  }

  private putLiterals(literals: ArrayLike<number>, count: number): void {
    let bits = 0;
    for (let at = 0; at < count; at++) bits |= literals[at] ^ (literals[at] >> 31);
    const width = 1 + ((32 - Math.clz32(bits)) >> 3);
    this.put((count << 2) | (width - 1));
    const { page } = this;
    let { used } = this;
    // What comes next overwrites each literal's spare bytes.
    for (let at = 0; at < count; at++, used += width) page.setInt32(used, literals[at], true);
    this.used = used;
  }

  private put(value: number): void {
    const { page } = this;
    let { used } = this;
    for (; value >>> 7 !== 0; value >>>= 7) page.setUint8(used++, value | 128);
    page.setUint8(used, value);
    this.used = used + 1;
  }

  private take(): number {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = this.source.getUint8(this.cursor++);
      value |= (byte & 127) << shift;
      if (byte < 128) return value;
    }
  }
}
