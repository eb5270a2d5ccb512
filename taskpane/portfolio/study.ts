// What the comparisons, the bands and the walk share: a cell's strategy as a model, checked against the cell.
import { argumentsOf, jobOf } from "../../functions/arguments";
import type { Job, Outcome, Weighting } from "../../functions/call";
import { portfolio } from "../../functions/formulas/model";
import { targetVol } from "../../functions/formulas/weights";
import type { Ranges } from "../../functions/model/model";
import type { Settings } from "../../functions/model/settings";
import { type Cells, messagesOf } from "../../sheets/read";
import { findingsIn, type SheetCall } from "../subject/subject";
import { estimateBehind } from "./feeds";
import { deciderOf, modelOf, restsOnLogReturns } from "./model";
import { strategiesIn, withStrategies } from "./ranges";
import { portfolioOf, type PortfolioView } from "./view";

export type Run = (job: Job) => Promise<Outcome>;
export type Answer = Outcome & { value: Cells };

export interface Study {
  /** With the first strategy alone, whose `settings` these are. */
  model: Ranges;
  settings: Settings;
  /** Of the call that decides the weights. */
  view: PortfolioView;
  /** What the model gives today. */
  own: Weighting;
  /** The warnings that the cell has already. */
  known: string[];
}

/** Solvers stop nearer than this to the same weights. */
export const SAME_WEIGHT = 1e-6;
/** These are about the ranges that the pane made, or say again what the cell's own warnings do. */
const BESIDE_THE_POINT = /has no effect|matched by position|nothing uses/;

export const haveSameWeights = (a: readonly number[], b: readonly number[]): boolean =>
  a.length === b.length && a.every((weight, i) => Math.abs(weight - b[i]) < SAME_WEIGHT);

/** A line that says what to change, where a formula's strategy cannot be run again. */
export function whyNoModel(call: SheetCall): string | undefined {
  const decider = deciderOf(call);
  if (!portfolioOf(decider)) return "This needs a portfolio that keeps to its limits.";
  if (modelOf(call)) return undefined;
  if (restsOnLogReturns(decider)) return 'This needs simple returns: leave "log" out of RISKBUDGET.RETURNS.';
  if (decider.name === targetVol.name)
    return "This needs TARGETVOL to have its weights from a risk budget on the same covariance, with the right periodsPerYear.";
  if ("weights" in argumentsOf(decider))
    return "This needs a strategy: take the weights from a formula such as RISKBUDGET.PORTFOLIO.";
  return "This needs a long-only budget of assets, as in RISKBUDGET.PORTFOLIO.";
}

/** The same, for what needs prices or returns. */
export function whyNoHistory(call: SheetCall): string | undefined {
  const model = modelOf(call);
  const decider = deciderOf(call);
  const weighting = decider.outcome.weighting;
  if (!model || !weighting) return whyNoModel(call);
  const isModel = "settings" in argumentsOf(decider);
  const onCovariance = isModel
    ? !weighting.asOf && !weighting.basis?.span
    : strategiesIn(model)[0].data === "covariance";
  if (!onCovariance) return undefined;
  if (isModel) return "This needs a history: give prices or returns as data, in place of the covariance.";
  return estimateBehind(decider, "cov")
    ? "This needs the whole of COV's result, unrepaired, and of only the assets that have a budget."
    : "This needs a history: give RISKBUDGET.COV of the returns, in place of the covariance.";
}

/** Rejects with the function's own message. */
export async function answerOf(job: Job, run: Run): Promise<Answer> {
  const outcome = await run(job);
  if (!outcome.value) throw new Error(outcome.error?.message);
  return { ...outcome, value: outcome.value };
}

/** Rejects where there is no model, or where it does not give the weights that the sheet has. */
export async function studyOf(call: SheetCall, run: Run): Promise<Study> {
  const decider = deciderOf(call);
  const [ranges, view] = [modelOf(call), portfolioOf(decider)];
  if (!ranges || !view) throw new Error(whyNoModel(call));
  const [first] = strategiesIn(ranges);
  // A model takes any covariance as annual, though COV may show that it is not.
  const year = view.basis?.covarianceIn === "data" && !first["target volatility"] ? view.periodsPerYear : undefined;
  const settings = { ...first, "periods per year": first["periods per year"] ?? year };
  const model = withStrategies(ranges, [settings]);
  const known = findingsIn(call).map(({ finding }) => finding.message);
  if (decider.name === portfolio.name) return { model, settings, view, own: view, known };

  const { weighting: own } = await answerOf(jobOf(portfolio, model), run);
  // A replay's last weights have drifted, and COMPARE judges on the rows that all its strategies share.
  const isOwnModel = view.asOf !== undefined || "settings" in argumentsOf(decider);
  if (!own || !(isOwnModel || haveSameWeights(own.weights, view.weights)))
    throw new Error("As a model, this formula gives other weights. Write it with RISKBUDGET.PORTFOLIO to study it.");
  return { model, settings, view, own, known };
}

/** What a trial adds to the cell's own warnings, and which of its strategies are only yardsticks. */
export function remarksOn({ findings }: Outcome, { known }: Pick<Study, "known">): string[] {
  const yardsticks = messagesOf(findings, "note").filter((message) => message.includes("only a yardstick"));
  const warnings = messagesOf(findings, "warning").filter((message) => !BESIDE_THE_POINT.test(message));
  const withoutArgument = (message: string): string => message.replace(/^\w+: /, "");
  const said = new Set(known.map(withoutArgument));
  return [...warnings, ...yardsticks.map(withoutArgument)].filter((message) => !said.has(withoutArgument(message)));
}
