import { IntVector } from "../../core/int-vector.js";

/** Steps of a proof with their literals. Each has a place above 0, where its number, size and literals lie. */
export class StepList extends IntVector {
  constructor() {
    super();
    this.clear();
  }

  clear(): void {
    this.length = 1;
  }

  /** Copies the literals from `start` to `end`, and returns the place. */
  add(step: number, literals: Int32Array, start: number, end: number): number {
    const place = this.length;
    this.reserve(end - start + 2);
    const { data } = this;
    let next = place;
    data[next++] = step;
    data[next++] = end - start;
    for (let at = start; at < end; at++) data[next++] = literals[at];
    this.length = next;
    return place;
  }

  stepAt(place: number): number {
    return this.data[place];
  }

  start(place: number): number {
    return place + 2;
  }

  end(place: number): number {
    return place + 2 + this.data[place + 1];
  }

  /** Removes the literal at an index of `data`. `derive` makes a step of the rest, from the one before. */
  shorten(place: number, at: number, derive: (rest: Int32Array, step: number) => number): void {
    const { data } = this;
    data[place + 1]--;
    data[at] = data[this.end(place)];
    data[place] = derive(data.subarray(this.start(place), this.end(place)), data[place]);
  }
}
