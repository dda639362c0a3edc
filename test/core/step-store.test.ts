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

it("gives back wide steps that differ little from the one before, in any order", () => {
  const edit = fc.tuple(fc.nat(3), fc.nat(), fc.integer({ min: -70_000, max: 70_000 }));
  const edits = fc.array(fc.array(edit, { maxLength: 4 }), { minLength: 30, maxLength: 60 });
  const property = fc.property(fc.integer({ min: 10, max: 200 }), edits, (width, steps) => {
    const store = new StepStore();
    const literals = Array.from({ length: width }, (_, at) => at + 1);
    const expected = steps.map((changes, step) => {
      for (const [kind, place, literal] of changes)
        if (kind === 0) literals.pop();
        else if (kind === 1) literals.push(literal);
        else literals.splice(place % (literals.length + 1), 1, literal);
      store.add(step + 1, step + 7, literals, literals.length, vectorOf(step > 0 ? [step] : []));
      // A read between two additions must not disturb them.
      readBack(store, step >> 1);
      return {
        id: step + 1,
        line: step + 7,
        literals: [...literals],
        antecedents: step > 0 ? [step - 1] : [],
      };
    });
    for (let step = steps.length - 1; step >= 0; step--)
      expect(readBack(store, step)).toEqual(expected[step]);
  });
  fc.assert(property, { seed: 2, numRuns: 100 });
});

it("reads a short step without the long one that it is the start of", () => {
  const store = new StepStore();
  const literals = Array.from({ length: 10_000 }, (_, at) => at + 1);
  store.add(1, 0, literals, 10_000, new IntVector());
  store.add(2, 0, literals, 40, new IntVector());
  const read = new IntVector();
  store.read(1, read);
  expect([...read.view()]).toEqual(literals.slice(0, 40));
  expect(read.data.length).toBeLessThan(100);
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
