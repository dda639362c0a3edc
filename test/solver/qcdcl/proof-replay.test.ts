import { expect, it } from "vitest";
import { generate } from "../../../families/catalog.js";
import { Circuit, type Gate } from "../../../src/core/circuit.js";
import type { Dqbf } from "../../../src/core/dqbf.js";
import { Prefix } from "../../../src/core/prefix.js";
import { checkProof, type ValidProof } from "../../../src/proofs/check.js";
import { solve } from "../../../src/solver/solve.js";
import { naiveCheck, stepsOf } from "../../support/proofs.js";
import { Tally } from "../../support/solving.js";

const range = (first: number, count: number) => Array.from({ length: count }, (_, index) => first + index);

/** ∀u ∃x. A balanced tree of and-gates over x₁ = u₁, …, xₙ = uₙ. */
function copying(n: number) {
  const gates: Gate[] = [];
  const gate = (kind: Gate["kind"], inputs: number[]) =>
    2 * n + gates.push({ variable: 2 * n + gates.length + 1, kind, inputs });
  const tree = (first: number, count: number): number =>
    count === 1
      ? -gate("xor", [first, n + first])
      : gate("and", [tree(first, count / 2), tree(first + count / 2, count / 2)]);
  const output = tree(1, n);
  const prefix = Prefix.of([
    { quantifier: "forall", variables: range(1, n) },
    { quantifier: "exists", variables: range(n + 1, n) },
  ]);
  return new Circuit(prefix, gates, output);
}

it("shares the derivation of a subcircuit between terms that agree on its inputs", async () => {
  const formula = copying(8);
  const { proof, stats } = await solve(formula, { calculus: "q", proof: true });
  const checked = checkProof(formula, proof!, { calculus: "q" }) as ValidProof;
  expect(checked).toMatchObject({ valid: true, truth: true });
  // The search resolves 15 gates away for nearly each of 2⁸ terms.
  expect(stats.resolutions).toBeGreaterThan(14 * 2 ** 8);
  expect(checked.resolutions).toBeLessThan(10 * 2 ** 8);
});

it.each(["q", "qu", "ldq"] as const)(
  "regroups long chains into steps of %s, by the definitions",
  async (calculus) => {
    const tally = new Tally();
    const formulas = [
      ...range(1, 60).map((seed) =>
        generate("random", 30, { seed, blocks: 2 + (seed % 4), clauses: 60 + seed }),
      ),
      ...["kbkf", "kbkf-true", "kbkf-qu", "parity", "cr", "eq"].map((name) =>
        generate(name, 4, { shuffle: 1 }),
      ),
    ] as Dqbf[];
    for (const formula of formulas)
      for (const dependencyLearning of ["off", "all"] as const) {
        const { proof, result } = await solve(formula, { calculus, dependencyLearning, proof: true });
        const steps = stepsOf(proof!);
        expect(steps.at(-1)!.literals).toEqual([]);
        expect(naiveCheck(formula, result === "true", calculus, steps)).toBe(true);
        tally.note({ [result]: true, long: steps.length > 50 });
      }
    tally.expectAtLeast(10, ["true", "false", "long"]);
  },
);
