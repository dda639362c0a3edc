import fc from "fast-check";
import { expect, it } from "vitest";
import { IntVector } from "../../src/core/int-vector.js";
import { scan } from "../../src/formats/chunk-scanner.js";
import { writeToText } from "../../src/formats/writer.js";

it("writes integers and text across the ends of its buffer", () => {
  const values = [1, -9, 10, 99, -100, 2 ** 31 - 1, -(2 ** 31)];
  const text = writeToText((writer) => {
    for (let round = 0; round < 5000; round++) {
      writer.zeroTerminated(values);
      writer.line(round % 2000 === 0 ? " c Büning ∀" : "");
    }
  });
  const line = (_, round) => `${values.join(" ")} 0${round % 2000 === 0 ? " c Büning ∀" : ""}\n`;
  expect(text).toBe(Array.from({ length: 5000 }, line).join(""));
});

it("writes and scans integers of every length as the language does", () => {
  const edges = Array.from({ length: 10 }, (_, power) => [
    10 ** power - 1,
    10 ** power,
    10 ** power + 1,
  ]).flat();
  const size = fc.oneof(fc.constantFrom(...edges), fc.nat(20_000), fc.nat());
  const literal = fc.tuple(size, fc.constantFrom(1, -1)).map(([value, sign]) => sign * value || 1);
  const property = fc.property(fc.array(literal, { maxLength: 60, size: "max" }), (values) => {
    const text = ["7", ...values, "0"].join(" ");
    expect(writeToText((writer) => writer.zeroTerminated([7, ...values]))).toBe(text);
    const read = new IntVector();
    scan(`${text}\n`, undefined, (scanner) => scanner.list(read, "a literal"));
    expect([...read.view()]).toEqual([7, ...values]);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
