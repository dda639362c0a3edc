import { Circuit, type Formula, type Gate, maxVariableOf } from "../core/circuit.js";
import type { Dqbf } from "../core/dqbf.js";
import { InputError } from "../core/errors.js";
import { MAX_FORMULA_BYTES, withCommas } from "../core/limits.js";
import { didYouMean } from "../core/suggest.js";
import { clausalForm } from "../core/tseitin.js";
import { type Counts, parseDimacs } from "./dimacs-reader.js";
import { writeDimacs } from "./dimacs-writer.js";
import { parseQcir } from "./qcir-reader.js";
import { writeQcir } from "./qcir-writer.js";
import { END, type ReadOptions, Scanner } from "./scanner.js";
import { decodeText, toUtf8 } from "./text.js";
import { type Writer, writeToText } from "./writer.js";

export type { ReadOptions };

export const FORMULA_FORMATS = ["qdimacs", "dqdimacs", "qcir"] as const;
export type FormulaFormat = (typeof FORMULA_FORMATS)[number];

export interface CountedFormula {
  readonly formula: Formula;
  /** For the `s cnf` line: the header's counts, or without one the largest variable and the clauses or gates read. */
  readonly counts: Counts;
}

/** Reads DIMACS, QDIMACS, DQDIMACS or QCIR, told apart by content. Throws an InputError that names the line. */
export function parseFormula(input: Uint8Array | string, options: ReadOptions = {}): Formula {
  return parseCountedFormula(input, options).formula;
}

export function parseCountedFormula(input: Uint8Array | string, options: ReadOptions = {}): CountedFormula {
  if (input.length > MAX_FORMULA_BYTES)
    throw new InputError(`the content exceeds the limit of ${withCommas(MAX_FORMULA_BYTES)} bytes`, options);
  const bytes = toUtf8(input);
  if (!isQcir(bytes)) return parseDimacs(bytes, options);
  const formula = parseQcir(bytes, options);
  return { formula, counts: { variables: maxVariableOf(formula), clauses: formula.gates.length } };
}

/** The formula's text. A circuit becomes its Tseitin form in the DIMACS formats; only "dqdimacs" takes any DQBF. */
export function formatFormula(formula: Formula, format: FormulaFormat): string {
  return writeToText((writer) => writeFormula(writer, formula, format));
}

export function checkWritable(formula: Formula, format: FormulaFormat, file?: string): void {
  if (!FORMULA_FORMATS.includes(format))
    throw new InputError(`unknown format "${format}".${didYouMean(String(format), FORMULA_FORMATS)}`);
  if (format !== "dqdimacs" && !formula.prefix.isLinear)
    throw new InputError(
      `this DQBF is not a QBF, since its dependency sets form no chain: ${format} cannot hold it, but dqdimacs can`,
      { file },
    );
}

export function writeFormula(writer: Writer, formula: Formula, format: FormulaFormat): void {
  checkWritable(formula, format);
  if (format !== "qcir") writeDimacs(writer, clausalForm(formula));
  else writeQcir(writer, formula.kind === "circuit" ? formula : plainCircuit(formula));
}

/** By the first statement, since real files often lack their header. */
function isQcir(bytes: Uint8Array): boolean {
  const scanner = new Scanner(bytes);
  while (scanner.peek() === "#".charCodeAt(0))
    if (/^#\s*QCIR-/i.test(decodeText(scanner.restOfLine().subarray(0, 20)))) return true;
  if (scanner.peek() === END) return false;
  const start = decodeText(scanner.restOfLine().subarray(0, 1000));
  // A DIMACS comment such as "c (generated)" or "c ====" is neither a call nor a gate.
  return /^(?!c)\w+\s*[(=]|^\w+\s*=\s*(and|or|xor|ite|exists|forall)\s*\(/i.test(start);
}

/** One `or` gate a clause, under one `and`. */
function plainCircuit({ prefix, clauses, names }: Dqbf): Circuit {
  const gates = clauses
    .toArrays()
    .map((inputs, index): Gate => ({ variable: prefix.maxVariable + 1 + index, kind: "or", inputs }));
  const output = prefix.maxVariable + 1 + gates.length;
  gates.push({ variable: output, kind: "and", inputs: gates.map((gate) => gate.variable) });
  return new Circuit(prefix, gates, output, names.slice(0, prefix.maxVariable + 1));
}
