// The start-up of `henkin solve` beside bare Node's, and its wall time on the crafted families.
//   node bench/solve-costs.mjs
// Or the resident memory through one long run:
//   node bench/solve-costs.mjs FILE [SECONDS]
import { formatFormula, generate, solve } from "../dist/src/index.js";
import { readFormula } from "../dist/src/node/input.js";
import { HENKIN, printTable, run } from "./proof-support.mjs";

const node = (words, input) => run(process.execPath, words, 60, { input });

function startUp() {
  const pairs = Array.from({ length: 21 }, () => [
    node(["-e", ""]),
    node([HENKIN, "solve"], "p cnf 1 1\n1 0\n"),
  ]);
  const [bare, henkin] = [0, 1].map(
    (side) => pairs.map((pair) => pair[side].seconds).sort((a, b) => a - b)[10],
  );
  console.log(
    `Median start-up: Node ${bare.toFixed(3)} s, henkin solve ${henkin.toFixed(3)} s, ${(henkin / bare).toFixed(1)} times.\n`,
  );
}

function crafted() {
  const families =
    "eq eq2 beq kbkf kbkf-ld kbkf-qu kbkf-true cr parity lq-parity qu-parity parity-true".split(" ");
  const runs = [
    ...families.map((family) => [family, 50, ""]),
    ["kbkf", 60, "--calculus ldq"],
    ["kbkf-ld", 30, "--calculus qu"],
    ["kbkf", 15, "--calculus qu --dependency-learning all"],
    ["eq", 200, "--calculus q --scheme rrs"],
    ["cr", 30, "--calculus q --scheme rrs"],
    ["eq", 200, "--calculus ldq --dependency-learning all"],
    ["cr", 20, "--calculus ldq --dependency-learning all"],
  ];
  const rows = runs.map(([family, n, options]) => {
    const input = formatFormula(generate(family, n, options ? {} : { shuffle: 1 }), "qdimacs");
    const { status, seconds } = node(
      [HENKIN, "solve", "--time-limit", "10", ...options.split(" ").filter(Boolean)],
      input,
    );
    return [
      `${family} ${n}`,
      options || "shuffled, auto",
      { 10: "true", 20: "false" }[status] ?? "unknown",
      seconds,
    ];
  });
  printTable(["formula", "options", "answer", "seconds"], rows);
}

async function memory(file, timeLimit) {
  const peaks = [];
  const onProgress = ({ seconds }) => {
    const tenth = Math.min(9, Math.floor((10 * seconds) / timeLimit));
    peaks[tenth] = Math.max(peaks[tenth] ?? 0, Math.round(process.memoryUsage.rss() / 1e6));
  };
  const { result } = await solve(await readFormula(file), { timeLimit, onProgress });
  console.log(`${result}; peak resident MB in each tenth of ${timeLimit} s: ${peaks.join(", ")}`);
}

const [file, seconds = 600] = process.argv.slice(2);
if (file) await memory(file, Number(seconds));
else {
  startUp();
  crafted();
}
