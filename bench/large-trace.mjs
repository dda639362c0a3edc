// Time and peak memory of `henkin check` on synthetic traces in which every step is needed.
//   node bench/large-trace.mjs [MEGABYTES...]        Default: 100 1000
import { Dqbf } from "../dist/src/core/dqbf.js";
import { formatFormula } from "../dist/src/formats/formula.js";
import { writeProof } from "../dist/src/formats/proof.js";
import { writeWholeFile } from "../dist/src/node/output.js";
import { henkin, megabytes, printTable, scratch } from "./proof-support.mjs";

/** One path of resolutions that swaps variables 1 and 2 back and forth, while `padding` rides along. */
function longProof(padding, rounds) {
  const padded = (literal) => [literal, ...padding];
  const clauses = [padded(1), [-1, 2], [-2, 1], [-1], ...padding.map((literal) => [-literal])];
  const formula = Dqbf.from({ blocks: [{ quantifier: "exists", variables: [1, 2, ...padding] }], clauses });
  const emit = (sink) => {
    const [start, forth, back, ...units] = clauses.map((clause) => sink.axiom(clause));
    const [one, two] = [padded(1), padded(2)];
    let step = start;
    for (let round = 0; round < rounds; round++) step = sink.derive(one, sink.derive(two, step, forth), back);
    units.forEach((unit, index) => (step = sink.derive(padding.slice(index), step, unit)));
  };
  return { formula, proof: { kind: "resolution", truth: false, prefix: formula.prefix, emit } };
}

const sizes = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [100, 1000];
const rows = [];
for (const width of [1, 50])
  for (const size of sizes) {
    const padding = Array.from({ length: width - 1 }, (_, index) => 100 + index);
    const bytesPerStep = 4 * width + 2 * Math.log10(size * 1e5) + 6;
    const { formula, proof } = longProof(padding, (size * 1e6) / bytesPerStep / 2);
    const [input, trace] = [scratch("formula.qdimacs"), scratch("trace.qrp")];
    writeWholeFile(input, formatFormula(formula, "qdimacs"));
    writeWholeFile(trace, (writer) => writeProof(writer, proof, formula));
    const { json, seconds, memory } = henkin(["check", input, trace], 3600);
    if (!json.valid) throw new Error(json.message);
    rows.push([Math.round(megabytes(trace)), width, json.steps, seconds, memory]);
  }
printTable(["trace (MB)", "width", "steps", "check (s)", "peak memory (MB)"], rows);
