// What was asked of a portfolio, in words that a committee can read.
import type { Outcome } from "../../functions/call";
import { byFactor, factorModel, longShort } from "../../functions/formulas/portfolios";
import { cov, nearestCov } from "../../functions/formulas/prepare";
import { measured } from "../../functions/formulas/weighting";
import { COLUMN_KEYS, type ColumnKey, COLUMNS } from "../../functions/model/columns";
import { hasAccount } from "../../functions/model/holdings";
import type { ModelSettings, SettingKey } from "../../functions/model/setting";
import { departuresOf, SETTINGS, withDefaults } from "../../functions/model/settings";
import { headingOf } from "../../functions/model/solved";
import type { SheetProblem } from "../../functions/problem";
import { takesOption, traitsOf } from "../../src/covariance/estimators";
import { listAssets, listOf, percent as exactPercent, short } from "../../src/input";
import { indicesWhere, sum } from "../../src/linalg/vector";
import type { DataKind } from "../../src/model/problem";
import { toBudget } from "../../src/solve/holdings";
import { methodOf, sideFor } from "../../src/strategies/compose";
import { lookbackOf } from "../../src/strategies/sides";
import { lineageOf, preparationOf, weightingIn } from "../portfolio/feeds";
import { returnsInWords } from "../portfolio/figures";
import { limitsOf } from "../portfolio/limits";
import { measureLabel, type PortfolioView } from "../portfolio/view";
import type { SheetCall } from "../subject/subject";
import { counted, percent } from "../ui/format";
import { accountFactsOf, OF_THE_ACCOUNT } from "./accountFacts";
import type { Asked } from "./contents";
import { usageOf } from "./usage";

const RISK_BUDGET = "Risk budget: each asset carries a set share of the risk";
const METHODS = {
  [longShort.name]: `${RISK_BUDGET}, long or short as chosen`,
  [factorModel.name]: `${RISK_BUDGET}, under a factor model`,
  [byFactor.name]: "Risk budget by factor: each factor carries a set share of the risk",
};

/** What each argument that can hold a function's data is. */
const DATA: Record<string, string> = {
  prices: "Prices",
  returns: "Returns",
  cov: "A covariance",
  correlations: "Volatilities, and correlations",
  data: "Data",
  loadings: "Factor loadings",
};
const KINDS: Record<DataKind, string> = { prices: DATA.prices, returns: DATA.returns, covariance: DATA.cov };

/** These have a sentence of their own, or do not bear on the weights. Any other is listed where it is set. */
const WORDED: (SettingKey | ColumnKey)[] = [
  ...([
    "method",
    "measure",
    "level",
    "estimator",
    "halfLife",
    "targetVolatility",
    "maxLeverage",
    "limitsOn",
    "maxTurnover",
  ] as const),
  ...(["side", "lookback"] as const),
  ...(["definition", "data", "frequency", "from", "to", "window", "solver", "L", "maxIterations"] as const),
  ...([
    "budget",
    "min",
    "max",
    "current",
    "benchmark",
    "quantity",
    "price",
    "lot",
    "value",
    "fx",
    "multiplier",
    "expectedReturn",
  ] as const),
];

const settingsIn = (call: SheetCall | undefined): ModelSettings =>
  call?.outcome.problem?.strategies[0] ?? withDefaults({});

function historyText(calls: readonly SheetCall[]): string | undefined {
  const histories = calls.flatMap((call) => call.outcome.data?.returns ?? []);
  return histories.length
    ? returnsInWords({ ...histories[0], isLog: histories.some(({ isLog }) => isLog) })
    : undefined;
}

function dataText(calls: readonly SheetCall[], { order }: PortfolioView): string | undefined {
  const { sources, outcome } = calls[calls.length - 1];
  const argument = Object.keys(DATA).find((name) => sources[name]);
  if (!argument) return undefined;
  const { kind, leftOut = [] } = outcome.data ?? {};
  const what = argument === "data" && kind ? KINDS[kind] : DATA[argument];
  const address = sources[argument]?.address;
  const unused = leftOut.length ? ` Left out: ${listOf(leftOut, 5)}.` : "";
  const source = `${what} ${address ? `in ${address}` : "given in the formula"}, for ${counted(order.length, "asset")}.${unused}`;
  const history = historyText(calls);
  return history ? `${source} ${history}.` : source;
}

function estimatorText(calls: readonly SheetCall[], { measure, budget }: PortfolioView): string {
  const hasHistory = calls[0].outcome.data?.returns;
  if (hasHistory && budget && measure !== "volatility" && !settingsIn(calls[0]).targetVolatility)
    return "None: the measure is taken from the returns themselves.";
  const estimate = calls.find(({ name }) => name === cov.name);
  const { estimator, halfLife } = settingsIn(estimate ?? calls[0]);
  const repaired = calls.some(({ name }) => name === nearestCov.name) ? ", repaired to the nearest valid matrix" : "";
  if (!estimate && !hasHistory) return `None: the risk model is taken as given${repaired}.`;
  const decay = takesOption(estimator, "halfLife") ? `, with a half-life of ${halfLife} periods` : "";
  return `${traitsOf(estimator).label}${decay}${repaired}.`;
}

function methodText(maker: SheetCall, { asOf }: PortfolioView): string {
  if (maker.sources.weights) return "None: the weights are given.";
  const [settings, count] = [settingsIn(maker), maker.outcome.problem?.strategies.length ?? 1];
  const text = METHODS[maker.name] ?? (settings.method === "risk budget" ? RISK_BUDGET : methodOf(settings).label);
  const which = count > 1 ? ` This is the first of ${count} strategies: ${headingOf(settings)}.` : "";
  return `${text}.${which}${asOf ? ` These are the weights of a replay's last period, ${asOf}.` : ""}`;
}

function budgetText({ budget, factors, asOf }: PortfolioView): string | undefined {
  const all = factors?.budget ?? budget;
  const shares = all?.filter(Boolean).sort((a, b) => a - b);
  if (!shares) return undefined;
  const [least, most] = [shares[0], shares[shares.length - 1]];
  const each = `${factors ? "factor" : "asset"}${all?.includes(0) ? " that has a budget" : ""}`;
  const decimals = least < 0.01 ? 2 : 1;
  if (most - least < 1e-12) return `Equal: ${percent(most, decimals)} of the risk for each ${each} (risk parity).`;
  return `From ${percent(least, decimals)} to ${percent(most, decimals)} of the risk for each ${each}${asOf ? "" : ", as in the table"}.`;
}

function sidesText({ problem, data }: Outcome, { names, weights }: PortfolioView): string | undefined {
  const side = problem && sideFor({ ...problem.terms, ...problem.strategies[0] });
  if (!side || side.every((one) => one === "long")) return undefined;
  const { lookback } = problem.strategies[0];
  const rows = lookbackOf({ side, lookback, periodsPerYear: data?.periodsPerYear });
  const followers = indicesWhere(side.length, (i) => side[i] === "trend");
  const who = followers.length === side.length ? "each asset" : listAssets(problem.terms.names, followers);
  const shorts = names.filter((_, i) => weights[i] < 0);
  return [
    rows && `The sign of the return over the last ${counted(rows, "period")} gives the side of ${who}.`,
    `Held short: ${shorts.length ? listOf(shorts, 8) : "none"}.`,
    "Bounds and groups limit sizes, and the total is net.",
  ]
    .filter(Boolean)
    .join(" ");
}

function targetText(lineage: readonly SheetCall[], { weights, limitsOn }: PortfolioView): string {
  const { targetVolatility: target, maxLeverage: most } =
    lineage.map(settingsIn).find((one) => one.targetVolatility) ?? {};
  if (!target) return "None.";
  const cap = most ? `, with leverage of at most ${short(most)}` : "";
  const limits =
    limitsOn === "final"
      ? "the final weights, as they are bought"
      : "the mix, before it is scaled, so these weights may pass them";
  return `Annual volatility of ${exactPercent(target)}${cap}. The weights are scaled to a ${weights.some((weight) => weight < 0) ? "gross " : ""}total of ${percent(sum(weights.map(Math.abs)))}. Any limits are on ${limits}.`;
}

/** A replay records only its last weights, so what it was asked comes from its problem. */
function withRequest(portfolio: PortfolioView, problem: SheetProblem | undefined): PortfolioView {
  if (!portfolio.asOf || !problem) return portfolio;
  const [{ method, measure, level }] = problem.strategies;
  const budget = toBudget(problem.terms.budget, problem.columns.length, undefined);
  return { ...portfolio, ...measured(measure, level), budget: method === "risk budget" ? [...budget] : undefined };
}

function othersText({ outcome: { problem, places } }: SheetCall): string | undefined {
  if (!problem || !places) return undefined;
  const worded = hasAccount(problem) ? [...WORDED, ...OF_THE_ACCOUNT] : WORDED;
  const isOther = (key: SettingKey | ColumnKey): boolean => !worded.includes(key);
  const settings = places.settings.stated[0].filter(
    (key) => isOther(key) && !["walk", "bands", "outlook", "trading"].includes(SETTINGS[key].needs ?? ""),
  );
  const columns = COLUMN_KEYS.filter((key) => isOther(key) && problem.terms[key]).map((key) => COLUMNS[key].heading);
  const given = columns.length ? [`Given for each asset: ${listOf(columns, columns.length)}.`] : [];
  return [...departuresOf(problem.strategies[0], settings), ...given].join(" ");
}

function summaryOf(maker: SheetCall, portfolio: PortfolioView): string {
  const { weights, budget, asOf, factors } = portfolio;
  const settings = settingsIn(maker);
  const held = counted(weights.filter(Boolean).length, "holding");
  const shares = (factors?.budget ?? budget)?.filter(Boolean) ?? [];
  const share = shares.every((one) => Math.abs(one - shares[0]) < 1e-12) ? "an equal" : "a set";
  const within = portfolio.binding?.length ? ", as far as the limits allow" : "";
  const budgeted = `A portfolio of ${held}, weighted so that each${factors ? " factor" : ""} carries ${share} share of the risk${within}.`;
  const other = `A portfolio of ${held}, ${maker.sources.weights ? "with given weights" : `by the method ${methodOf(settings).label}`}.`;
  const { problem } = maker.outcome;
  const targets =
    problem && hasAccount(problem) && !asOf ? " The weights and their risk are the account's targets." : "";
  return `${shares.length ? budgeted : other}${targets}${asOf ? ` These are the weights of a simulation's last period, ${asOf}.` : ""}`;
}

function basisOf(
  calls: readonly SheetCall[],
  { annualVolatility, periodsPerYear, assumption, volatility }: PortfolioView,
): string {
  const history = historyText(calls);
  const isScaled = annualVolatility !== undefined && periodsPerYear !== undefined && periodsPerYear !== 1;
  const year = isScaled ? `, at ${short(periodsPerYear, 4)} periods a year` : "";
  const source = history ? `Risk is estimated from ${history}${year}.` : `Risk is from the risk model as given${year}.`;
  const known = volatility !== undefined || history;
  return [known ? source : "This formula is given nothing to measure the volatility by.", assumption]
    .filter(Boolean)
    .join(" ");
}

export function askedOf(call: SheetCall, shown: PortfolioView): Asked {
  const lineage = lineageOf(call);
  const maker = lineage[lineage.length - 1];
  const { problem } = maker.outcome;
  const portfolio = withRequest(shown, problem);
  const calls = preparationOf(maker);
  const data = dataText(calls, portfolio);
  const isProportional = settingsIn(maker).definition === "proportional";
  const chosen = weightingIn(maker);
  const usage = problem && chosen && !portfolio.asOf ? usageOf(problem, chosen) : undefined;
  const limits = problem ? limitsOf(problem) : [];
  const facts = {
    Data: data,
    Method: methodText(maker, portfolio),
    "Risk measure": data && `${measureLabel(portfolio)}.`,
    Estimator: data && estimatorText(calls, portfolio),
    Budgets: budgetText(portfolio),
    Sides: sidesText(maker.outcome, portfolio),
    Target: targetText(lineage, portfolio),
    Limits: !usage && `${limits.join("; ") || "None"}.`,
    "Where a limit binds": isProportional && "The other assets keep shares in proportion to their budgets.",
    ...(problem && accountFactsOf(problem)),
    Also: othersText(maker),
  };
  return {
    summary: summaryOf(maker, portfolio),
    basis: basisOf(calls, portfolio),
    facts: Object.entries(facts).flatMap(([term, text]) => (text ? [[term, text] as [string, string]] : [])),
    ...usage,
  };
}
