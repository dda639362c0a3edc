// What the proof and certificate benchmarks share.
import { spawnSync } from "node:child_process";
import { closeSync, mkdtempSync, openSync, readdirSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { formatFormula } from "../dist/src/formats/formula.js";
import { markdownTable } from "../dist/src/lab/table.js";
import { writeWholeFile } from "../dist/src/node/output.js";

export const HENKIN = fileURLToPath(new URL("../dist/src/cli/main.js", import.meta.url));

const folder = mkdtempSync(join(tmpdir(), "henkin-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));

/** A path in a folder that goes when the script ends. */
export const scratch = (name) => join(folder, name);

export const megabytes = (path) => statSync(path).size / 1e6;

export function instancesIn(paths) {
  return paths
    .flatMap((path) =>
      statSync(path).isDirectory() ? readdirSync(path).map((name) => join(path, name)) : path,
    )
    .filter((path) => /\.(d?qdimacs|qcir)(\.|$)/.test(path));
}

/** The action's value, and the seconds of CPU time that it took. */
export async function timed(action) {
  const before = process.cpuUsage();
  const value = await action();
  const { user, system } = process.cpuUsage(before);
  return [value, (user + system) / 1e6];
}

/** The exit status, which is null at the limit, and the seconds on the clock. */
export function run(program, words, timeLimit, { input, stdout = "ignore" } = {}) {
  const start = performance.now();
  const { status } = spawnSync(program, words, {
    input,
    stdio: ["pipe", stdout, "ignore"],
    timeout: Math.ceil(1000 * timeLimit),
    killSignal: "SIGKILL",
  });
  return { status, seconds: (performance.now() - start) / 1000 };
}

const REPORT_PEAK =
  "data:text/javascript,process.on('exit',()=>console.error(process.resourceUsage().maxRSS))";

/** A command's JSON, its seconds on the clock and its peak memory in MB. Throws if it prints no JSON. */
export function henkin(words, timeLimit) {
  const start = performance.now();
  const { stdout, stderr } = spawnSync(
    process.execPath,
    ["--import", REPORT_PEAK, HENKIN, ...words, "--json"],
    {
      encoding: "utf8",
      timeout: 1000 * timeLimit,
      killSignal: "SIGKILL",
      maxBuffer: 2 ** 28,
    },
  );
  const seconds = (performance.now() - start) / 1000;
  if (!stdout) throw new Error(`henkin ${words.join(" ")} failed after ${seconds} s: ${stderr}`);
  return { json: JSON.parse(stdout), seconds, memory: Math.round(stderr.trim().split("\n").at(-1) / 1000) };
}

/** DepQBF's trace and answer, or nothing if it is not installed or runs out of time. */
export function depqbfTrace(formula, isLongDistance, timeLimit) {
  if (!formula.prefix.isLinear) return undefined;
  const [input, path] = [scratch("formula.qdimacs"), scratch("depqbf.qrp")];
  writeWholeFile(input, formatFormula(formula, "qdimacs"));
  const flags = ["--trace", "--dep-man=simple", "--traditional-qcdcl", "--no-qbce-dynamic"];
  if (isLongDistance) flags.push("--long-dist-res");
  const descriptor = openSync(path, "w");
  const { status, seconds } = run("depqbf", [...flags, input], timeLimit, { stdout: descriptor });
  closeSync(descriptor);
  return status === 10 || status === 20 ? { path, truth: status === 10, seconds } : undefined;
}

export function printTable(header, rows) {
  const show = (cell) =>
    typeof cell === "number" && !Number.isInteger(cell) ? cell.toFixed(2) : (cell ?? "–");
  console.log(markdownTable([header, ...rows.map((row) => row.map(show))]));
}
