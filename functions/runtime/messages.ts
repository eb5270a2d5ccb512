import { asRows, type Row } from "../../sheets/read";
import type { Job, Outcome } from "../call";

/** What the worker says about the one job that it has. */
export type WorkerMessage = { progress: number } | { outcome: Outcome };

export const CANCELLED: Outcome = {
  findings: [],
  error: { code: "#N/A", message: "Cancelled. To calculate it again, select the cell, press F2 and then Enter." },
};

export const NOT_LOADED: Outcome = {
  findings: [],
  error: { code: "#N/A", message: "RiskBudget could not load. Check the connection, then press F2 and Enter here." },
};

function copyNumbers(row: Row, into: Float64Array): boolean {
  for (let c = 0; c < row.length; c++) {
    const cell = row[c];
    if (typeof cell !== "number") return false;
    into[c] = cell;
  }
  return true;
}

/** The job with its rows of numbers in buffers that can be handed over: cloning them would take longer than the solve. */
export function forWorker(job: Job): [Job, ArrayBuffer[]] {
  const buffers: ArrayBuffer[] = [];
  const args = job.args.map((argument) => {
    if (!Array.isArray(argument)) return argument;
    const rows = asRows(argument);
    const numbers = new Float64Array(rows.reduce((count, row) => count + row.length, 0));
    buffers.push(numbers.buffer);
    let at = 0;
    return rows.map((row) => {
      const packed = numbers.subarray(at, (at += row.length));
      return copyNumbers(row, packed) ? packed : row;
    });
  });
  return [{ ...job, args }, buffers];
}

/** Thrown from a progress report to stop the work. */
export class Interruption extends Error {}
