// Reads a range, and tries on it the model that Build would write.
import { jobOf } from "../../functions/arguments";
import type { Calculator } from "../../functions/calculate";
import type { Job, Outcome } from "../../functions/call";
import { portfolio } from "../../functions/formulas/model";
import type { Wording } from "../../sheets/read";
import type { DataKind } from "../../src/model/problem";
import type { SheetCall } from "../subject/subject";
import { bystandersAmong } from "./bystanders";
import { type Contents, contentsOf } from "./contents";
import { assetsTable, type Plan } from "./plan";
import { settingsFor } from "./settingRows";

/** Excel passes a function about 5 MB, which is a matrix of some 450 assets. */
export const MOST_PASSED = 451 ** 2;

export interface Data {
  address: string;
  cells: unknown[][];
  /** For a function in Excel. */
  tooLarge: boolean;
  contents: Contents;
  /** The columns to leave out, with what each looks like. */
  bystanders: Map<string, string>;
}

export interface Refused {
  address: string;
  /** It has the error. */
  call: SheetCall;
  /** Where it would do to be told if these are prices, returns or a covariance: why that is unclear. */
  doubt?: Wording;
}

/** As if it stood in the sheet, so that its findings can name cells. */
function callOn(address: string, job: Job, outcome: Outcome): SheetCall {
  return { ...job, address, text: "", sources: { data: { text: address, address } }, outcome };
}

function refused(address: string, job: Job, outcome: Outcome): Refused {
  const fact = outcome.error?.fact;
  return {
    address,
    call: callOn(address, job, outcome),
    doubt: fact?.kind === "unknown kind" ? fact.doubt : undefined,
  };
}

export async function survey(address: string, calculator: Calculator, kind?: DataKind): Promise<Data | Refused> {
  const cells = await calculator.readRange(address);
  const tooLarge = cells.length * cells[0].length > MOST_PASSED;
  // Equal weights need no solve, and put every column through the reader's checks.
  const settings = [
    ["method", "equal weight"],
    ["data", kind ?? ""],
  ];
  const job = jobOf(portfolio, { data: cells, settings });
  const outcome = await calculator.run(job);
  if (!outcome.problem) return refused(address, job, outcome);
  const contents = contentsOf(outcome.problem.data);
  return { address, cells, tooLarge, contents, bystanders: bystandersAmong(contents.assets, outcome.findings) };
}

/** The PORTFOLIO of the sheet that `plan` describes. */
export async function tryPlan({ address, cells }: Data, plan: Plan, { run }: Calculator): Promise<SheetCall> {
  const settings = settingsFor(plan).map(({ name, value }) => [name, value]);
  const job = jobOf(portfolio, { data: cells, assets: assetsTable(plan), settings });
  return callOn(address, job, await run(job));
}
