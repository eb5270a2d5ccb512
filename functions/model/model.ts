// A problem at work in one call: it gives each strategy its evidence, and says what is doubtful in it.
import {
  Assets,
  Findings,
  type Label,
  mention,
  noteCorrelations,
  Refusal,
  refuseProbabilities,
  remedy,
  requireAnnualFractions,
  requirePeriodsPerYear,
  type Sample,
  say,
  type Table,
  warnOfManyLags,
  warnOfThinEstimate,
  warnOfThinSample,
  withAssets,
  type Wording,
} from "../../sheets/read";
import { takesOption } from "../../src/covariance/estimators";
import { lagsOf } from "../../src/covariance/neweyWest";
import { ratesFor } from "../../src/history/exchange";
import { completeRows } from "../../src/history/gaps";
import { calendarOf } from "../../src/history/spacing";
import { submatrix } from "../../src/linalg/symmetric";
import { vectorOf } from "../../src/linalg/vector";
import { type Evidence, fromCovariance, fromHistory, optionsOf, refuseSmoothing } from "../../src/model/evidence";
import { neededBy } from "../../src/model/problem";
import { extentOf } from "../../src/model/sample";
import { methodOf, sideFor } from "../../src/strategies/compose";
import { followsTrend } from "../../src/strategies/sides";
import type { Call } from "../call";
import { type DataFacts, matrixFacts, returnFactsOf } from "../facts";
import { assetsOfData, columnNamed, type ReadData, type SheetProblem } from "../problem";
import { budgetedIn, checkExpectedReturns } from "./expected";
import { latestCashRate } from "./financing";
import { Inspection, type Purpose } from "./inspection";
import { type Ranges, readProblem } from "./read";
import type { ModelSettings } from "./setting";
import { SETTINGS } from "./settings";

const UNIT_REMEDIES: [Wording, Wording] = [
  say`add ${remedy("setting percent")}`,
  say`remove ${remedy("setting periods per year")}`,
];

/** Budgets within this ratio, such as 33.3% and 33.4%, were meant to be equal. */
const EQUAL_BUDGETS = 1.01;

export class Model {
  readonly problem: SheetProblem;
  readonly assets: Assets;
  readonly findings: Findings;

  /** The ranges are read unless the call was given its problem. */
  constructor(
    readonly call: Call,
    ranges: Partial<Ranges>,
  ) {
    const { problem, places } = call.problem ? { problem: call.problem } : readProblem(ranges, call.findings);
    Object.assign(call, { problem, places });
    this.problem = problem;
    this.assets = Assets.of("assets", problem.columns.length, { names: problem.labels });
    this.findings = call.findings;
  }

  /** The same model, whose findings go nowhere. */
  quietly(): Model {
    return new Model({ findings: new Findings(), problem: this.problem }, {});
  }

  get labels(): Label[] {
    return this.problem.columns.map((_, i) => this.assets.label(i));
  }

  /** Of the settings that a strategy's cells state. Those of a walk or a bootstrap are never idle: one model serves all. */
  warnOfIdleSettings(strategy: number, hasHoldings = this.problem.terms.current !== undefined, show?: string): void {
    const { strategies, data } = this.problem;
    const hasTrend = followsTrend({ side: sideFor(optionsOf(this.problem, strategies[strategy])) });
    if (strategy === 0) this.warnOfIdleBudgets();
    for (const key of this.call.places?.settings.stated[strategy] ?? []) {
      const why = SETTINGS[key].idle?.(strategies[strategy], { kind: data.kind, hasHoldings, hasTrend, show });
      if (why)
        this.findings.warn(
          "settings",
          `${SETTINGS[key].name} has no effect ${why}. Remove it, or check the other settings.`,
        );
    }
  }

  /** A later strategy is there to be compared with, so only the first can mislead. */
  private warnOfIdleBudgets(): void {
    const { strategies, terms } = this.problem;
    const [first] = strategies;
    const budgets = Array.from(terms.budget ?? []).filter(Boolean);
    if (methodOf(first).ignoresBudget && Math.max(...budgets) > EQUAL_BUDGETS * Math.min(...budgets))
      this.findings.warn(
        "settings",
        `the budgets are unequal, but the method ${first.method} ignores them. To follow them, use the method risk budget.`,
      );
  }

  /** Where the method chooses by them. */
  requireReturnsFor(settings: ModelSettings): void {
    if (!methodOf(settings).usesExpectedReturns) return;
    checkExpectedReturns(this.call, this.problem, budgetedIn(this.problem), `The method ${settings.method}`);
  }

  /** Only the `needed` assets are checked. */
  evidenceFor(settings: ModelSettings, needed: readonly number[], purpose: Purpose = {}): Evidence<Table> {
    const evidence = this.marketFor(settings, needed, purpose);
    if (purpose.isWalk || !methodOf(settings).usesExpectedReturns) return evidence;
    this.requireReturnsFor(settings);
    return { ...evidence, cashRate: latestCashRate(settings, this.problem.data, this.findings) };
  }

  private marketFor(settings: ModelSettings, needed: readonly number[], purpose: Purpose): Evidence<Table> {
    const { data, columns } = this.problem;
    const absent = needed.find((i) => columns[i] < 0);
    if (absent !== undefined)
      throw new Refusal(
        say`${mention("data")} has no history of ${this.assets.label(absent)}, which the method ${settings.method} holds. Add it, or use another method.`,
      );
    const [inData, wanted] = [assetsOfData(data), new Set(needed.map((i) => columns[i]))];
    inData.requireNoBudgetOnZeros(vectorOf(inData.size, (i) => Number(wanted.has(i))));
    const unitMatters = purpose.unitMatters || settings.targetVolatility !== undefined;
    if (data.kind !== "covariance") return this.fromTable(data, settings, needed, { ...purpose, unitMatters });
    refuseSmoothing(this.problem.terms, needed, columns.length, "is a covariance");
    const evidence = fromCovariance(data.cov, columns, settings);
    const { cov = data.cov, periodsPerYear = 1 } = evidence;
    if (unitMatters)
      requireAnnualFractions(data.argument, submatrix(cov, needed), periodsPerYear, this.findings, UNIT_REMEDIES);
    else noteCorrelations(data.argument, cov, this.findings);
    return evidence;
  }

  private fromTable(
    { kind, history, argument }: Extract<ReadData, { history: unknown }>,
    settings: ModelSettings,
    needed: readonly number[],
    purpose: Purpose,
  ): Evidence<Table> {
    const { findings, problem } = this;
    const rates = ratesFor(problem.terms, needed);
    const columns = [...needed.map((i) => problem.columns[i]), ...rates.map((name) => columnNamed(problem.data, name))];
    const table: Table = {
      ...withAssets(history, columns),
      assets: Assets.of(argument, columns.length, { names: [...needed.map((i) => this.assets.label(i)), ...rates] }),
      rates: rates.length,
      findings,
    };
    const isSmoothed = needed.some((i) => problem.terms.smoothing?.[i]);
    const inspection = new Inspection(table, settings, { ...purpose, isSmoothed });
    const universe = { needed, size: problem.columns.length, terms: problem.terms, isWalk: purpose.isWalk };
    const evidence = fromHistory({ kind, history: table }, universe, settings, inspection);
    const { sample = table } = evidence;
    inspection.onSample(sample);
    findings.note(argument, `the result rests on ${extentOf(sample)}.`);
    const calendar = calendarOf(sample.dates);
    if (settings.periodsPerYear) requirePeriodsPerYear(sample, settings.periodsPerYear, SETTINGS.periodsPerYear.name);
    else if (calendar)
      findings.note(argument, `the returns are ${calendar.name}, so a year has ${calendar.perYear} periods.`);
    return evidence;
  }

  factsOf(settings: ModelSettings, { cov, sample, unit, periodsPerYear }: Evidence): DataFacts {
    const { data, columns } = this.problem;
    const { argument, kind } = data;
    const rates = ratesFor(this.problem.terms, [...columns.keys()]).map((name) => columnNamed(data, name));
    const listed = new Set([...columns, ...rates]);
    const leftOut = data.labels?.filter((_, i) => !listed.has(i)).map(String);
    if (!cov)
      return {
        argument,
        kind,
        leftOut,
        unit,
        isConverted: true,
        periodsPerYear,
        returns: sample && returnFactsOf(sample),
      };
    const stated = settings.units && { unit, isConverted: true };
    return { ...matrixFacts(argument, cov, settings.periodsPerYear), leftOut, ...stated };
  }

  /** `reason` completes "… has probabilities, but ". */
  refuseProbabilities(reason: string): void {
    const { data } = this.problem;
    if (data.kind !== "covariance") refuseProbabilities(data.history, reason);
  }

  /** `sample` is what lies behind one decision. */
  warnOfThinEvidence(settings: ModelSettings, sample: Sample, argument: string, weights?: readonly number[]): void {
    const { measure, level, estimator } = settings;
    const assets = neededBy(this.problem, [settings]).length;
    if (takesOption(estimator, "lags")) warnOfManyLags(argument, lagsOf(settings), sample.rows, this.findings);
    if (measure === "volatility") return warnOfThinEstimate(argument, sample, assets, this.findings, estimator);
    const rows = sample.values ? completeRows(sample.values).length : sample.rows;
    if (rows < sample.rows)
      this.findings.warn(
        argument,
        `the measure ${measure} uses only the ${rows} of ${sample.rows} rows that all assets share. To keep the others, leave out an asset with a short history.`,
      );
    warnOfThinSample(argument, { ...sample, rows }, assets, { measure, level, weights }, this.findings);
  }
}

export function requireYear({ periodsPerYear }: Pick<Evidence, "periodsPerYear">, purpose: string): void {
  if (periodsPerYear !== undefined) return;
  throw new Refusal(
    say`${purpose} is annual, but data has no regular dates. Add ${remedy("setting periods per year")}: 12 for monthly returns, 52 for weekly, 252 for daily.`,
  );
}
