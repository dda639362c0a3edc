import { ResourceError } from "./errors.js";
import { IntVector } from "./int-vector.js";

const PAGE_BITS = 22;
const PAGE_SIZE = 1 << PAGE_BITS;
/** Records start at multiples of 4, so that 32 bits address 16 GB. */
const ALIGNMENT_BITS = 2;
const OFFSET_BITS = PAGE_BITS - ALIGNMENT_BITS;
const MAX_PAGES = 2 ** (32 - OFFSET_BITS);

/** Records of integers, indexed from 0 and packed in pages, so that growing copies nothing. */
export class PackedRecords {
  /** By record: its page and offset. */
  private readonly addresses = new IntVector();
  private readonly pages: DataView[] = [];
  private page: DataView = new DataView(new ArrayBuffer(0));
  private pageSize = 0;
  private used = 0;
  private source = this.page;
  private cursor = 0;

  get length(): number {
    return this.addresses.length;
  }

  /** Starts a record of at most so many integers. */
  open(count: number): void {
    const size = 5 * (count + 1);
    this.used += -this.used & ((1 << ALIGNMENT_BITS) - 1);
    if (this.used + size > this.pageSize || this.used >= PAGE_SIZE) {
      if (this.pages.length === MAX_PAGES)
        throw new ResourceError("the proof is too large to keep in memory");
      this.pageSize = Math.max(size, Math.min(PAGE_SIZE, 4 * this.pageSize + 1024));
      this.page = new DataView(new ArrayBuffer(this.pageSize));
      this.pages.push(this.page);
      this.used = 0;
    }
    this.addresses.push(((this.pages.length - 1) << OFFSET_BITS) | (this.used >> ALIGNMENT_BITS));
  }

  /** Takes a byte for each seven bits, so a negative value takes five. */
  put(value: number): void {
    const { page } = this;
    let { used } = this;
    for (; value >>> 7 !== 0; value >>>= 7) page.setUint8(used++, value | 128);
    page.setUint8(used, value);
    this.used = used + 1;
  }

  /** The values share a width of 1 to 4 bytes, so copying them needs no branch. */
  putList(values: ArrayLike<number>, count: number): void {
    let bits = 0;
    for (let at = 0; at < count; at++) bits |= values[at] ^ (values[at] >> 31);
    const width = 1 + ((32 - Math.clz32(bits)) >> 3);
    this.put((count << 2) | (width - 1));
    const { page } = this;
    let { used } = this;
    // What comes next overwrites each value's spare bytes.
    for (let at = 0; at < count; at++, used += width) page.setInt32(used, values[at], true);
    this.used = used;
  }

  /** Moves to the start of a record, to take what was put. */
  seek(record: number): void {
    const address = this.addresses.data[record];
    this.source = this.pages[address >>> OFFSET_BITS];
    this.cursor = (address << ALIGNMENT_BITS) & (PAGE_SIZE - 1);
  }

  take(): number {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = this.source.getUint8(this.cursor++);
      value |= (byte & 127) << shift;
      if (byte < 128) return value;
    }
  }

  /** Replaces the vector's contents. */
  takeList(into: IntVector): void {
    const shape = this.take();
    const count = shape >>> 2;
    const width = 1 + (shape & 3);
    const spareBits = 32 - 8 * width;
    into.length = 0;
    into.reserve(count);
    const { data } = into;
    const { source } = this;
    let { cursor } = this;
    for (let at = 0; at < count; at++, cursor += width)
      data[at] = (source.getInt32(cursor, true) << spareBits) >> spareBits;
    into.length = count;
    this.cursor = cursor;
  }
}
