// Solves with a proof and checks it, from the command line, and then checks DepQBF's traces of the same instances.
// Seconds are on the clock. Exits with 1 if a proof fails or the answers differ.
//   node bench/proofs.mjs FOLDER-OR-FILE... [--time-limit 10] [--calculus q|qu|ldq] [--scheme S] [--no-depqbf]
import { basename } from "node:path";
import { parseArgs } from "node:util";
import { readFormula } from "../dist/src/node/input.js";
import { depqbfTrace, henkin, instancesIn, megabytes, printTable, scratch } from "./proof-support.mjs";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    "time-limit": { type: "string", default: "10" },
    calculus: { type: "string" },
    scheme: { type: "string" },
    "no-depqbf": { type: "boolean" },
  },
});
const timeLimit = Number(values["time-limit"]);
const chosen = ["calculus", "scheme"].flatMap((key) => (values[key] ? [`--${key}`, values[key]] : []));
/** For writing and checking, which the time limit does not cover. */
const patience = 60 + 30 * timeLimit;

function check(instance, proof, options, result, solving) {
  const { json, seconds, memory } = henkin(["check", instance, proof, ...options], patience);
  const isValid = json.valid && json.result === result;
  if (!isValid) {
    console.error(`${instance}: ${json.message ?? "the proof is for the other answer"}`);
    process.exitCode = 1;
  }
  const kind = isValid ? (json.calculus ?? json.checked) : "INVALID";
  const size = megabytes(proof);
  return { name: basename(instance), result, kind, size, steps: json.steps, solving, seconds, memory };
}

function report(solver, rows) {
  if (rows.length === 0) return;
  printTable(
    ["instance", "result", "calculus", "MB", "steps", `${solver} (s)`, "check (s)", "memory (MB)"],
    rows.map(Object.values),
  );
  const valid = rows.filter(({ kind }) => kind !== "INVALID").length;
  const most = (measure) => Math.max(0, ...rows.map(measure)).toFixed(2);
  const ratio = most(({ seconds, solving }) => (seconds > 1 ? seconds / solving : 0));
  console.log(
    `${solver}: ${valid} of ${rows.length} proofs are valid. The largest has ${most(({ size }) => size)} MB.`,
  );
  console.log(`A check of over a second took at most ${ratio} times as long as solving and writing.\n`);
}

const ours = [];
const theirs = [];
for (const path of instancesIn(positionals)) {
  const proof = scratch("henkin.proof");
  const words = ["solve", path, "--proof", proof, "--time-limit", String(timeLimit), ...chosen];
  const { json, seconds } = henkin(words, patience);
  if (json.result === "unknown") continue;
  ours.push(check(path, proof, chosen, json.result, seconds));
  if (values["no-depqbf"]) continue;
  const formula = await readFormula(path);
  for (const isLongDistance of [false, true]) {
    const trace = depqbfTrace(formula, isLongDistance, timeLimit);
    if (trace) theirs.push(check(path, trace.path, [], json.result, trace.seconds));
  }
}
report("Henkin", ours);
report("DepQBF", theirs);
