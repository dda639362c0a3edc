import fc from "fast-check";
import { expect, it } from "vitest";
import { IntVector } from "../../src/core/int-vector.js";
import { StepStore } from "../../src/core/step-store.js";

function vectorOf(values: number[]) {
  const vector = new IntVector();
  for (const value of values) vector.push(value);
  return vector;
}

function readBack(store: StepStore, step: number) {
  const [literals, antecedents] = [new IntVector(), new IntVector()];
  store.read(step, literals, antecedents);
  return { literals: [...literals.view()], antecedents: [...antecedents.view()], ...store.placeOf(step) };
}

it("gives back literals on both sides of each width, with their antecedents, ids and lines", () => {
  const edges = [7, 15, 23, 31].flatMap((bits) => [2 ** bits - 1, 2 ** bits, 2 ** bits + 1]);
  const literal = fc.constantFrom(
    1,
    -1,
    ...edges.filter((edge) => edge < 2 ** 31).flatMap((edge) => [edge, -edge]),
  );
  const id = fc.oneof(fc.integer({ min: 1, max: 30 }), fc.integer({ min: 1, max: 2 ** 31 - 1 }));
  const step = fc.record({
    id,
    line: fc.integer({ min: 100, max: 2 ** 30 }),
    literals: fc.array(literal, { maxLength: 4 }),
    antecedents: fc.array(id, { maxLength: 3 }),
  });
  const steps = fc.uniqueArray(step, { selector: ({ id }) => id, maxLength: 60, size: "max" });
  const property = fc.property(steps, (given) => {
    const store = new StepStore();
    for (const { id, line, literals, antecedents } of given)
      store.add(id, line, literals, literals.length, vectorOf(antecedents));
    const expected = given.map((one, index) => ({
      ...one,
      antecedents: one.antecedents.map((wanted) => {
        const earlier = given.slice(0, index).findIndex(({ id }) => id === wanted);
        return earlier >= 0 ? earlier : -1 - wanted;
      }),
    }));
    expect(given.map((_, index) => readBack(store, index))).toEqual(expected);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

it("holds steps across pages, and one that is larger than a page", () => {
  const store = new StepStore();
  const sizes = [...Array<number>(40).fill(70_001), 2_000_003, 3, 0, 70_001];
  const literalsOf = (step: number) => new Int32Array(sizes[step]).map((_, at) => (step - at) * (1 + step));
  sizes.forEach((size, step) => store.add(step + 1, 0, literalsOf(step), size, new IntVector()));
  const read = new IntVector();
  for (const step of sizes.keys()) {
    store.read(step, read);
    expect(
      Buffer.compare(Buffer.from(read.view().slice().buffer), Buffer.from(literalsOf(step).buffer)),
    ).toBe(0);
    expect(store.placeOf(step).id).toBe(step + 1);
  }
});
