// How far chance decides a strategy's weights.
import { jobOf } from "../../functions/arguments";
import { bands } from "../../functions/formulas/model";
import type { Cells } from "../../sheets/read";
import { answerOf, remarksOn, type Run, type Study } from "./study";

export interface Band {
  name: string;
  weight: number;
  low: number;
  high: number;
}

/** From the cells of BANDS. */
export function bandsIn([, ...rows]: Cells): Band[] {
  return rows.map(([name, weight, low, , high]) => ({
    name: String(name),
    weight: Number(weight),
    low: Number(low),
    high: Number(high),
  }));
}

export async function drawBands(study: Study, run: Run): Promise<{ bands: Band[]; remarks: string[] }> {
  const answer = await answerOf(jobOf(bands, study.model), run);
  return { bands: bandsIn(answer.value), remarks: remarksOn(answer, study) };
}
