// What was asked of a portfolio, in words that a committee can read.
import { backtest } from "../../functions/formulas/history";
import { headingOf } from "../../functions/formulas/model";
import { LEVEL } from "../../functions/formulas/parameters";
import { byFactor, factorModel, longShort } from "../../functions/formulas/portfolios";
import { cov, covFromCorr, nearestCov, returns } from "../../functions/formulas/prepare";
import { measured } from "../../functions/formulas/weighting";
import { targetVol } from "../../functions/formulas/weights";
import type { Settings } from "../../functions/model/settings";
import type { Terms } from "../../functions/model/terms";
import { DEFAULT_ESTIMATOR, type Estimator, takesOption } from "../../src/covariance/estimators";
import { percent as exactPercent, short } from "../../src/input";
import { normalised, sum } from "../../src/linalg/vector";
import { methodOf } from "../../src/strategies/compose";
import { argumentsOf } from "../../functions/arguments";
import { valueIn } from "../portfolio/feeds";
import { modelOf } from "../portfolio/model";
import { strategiesIn } from "../portfolio/ranges";
import { measureLabel, type PortfolioView } from "../portfolio/view";
import type { SheetCall } from "../subject/subject";
import { counted, percent } from "../ui/format";
import type { Asked } from "./contents";
import { bindingOf, limitsOf, termsOf } from "./limits";
import { lineageOf } from "./lineage";

const ESTIMATORS: Record<Estimator, string> = {
  sample: "Sample covariance",
  population: "Population covariance",
  ewma: "Exponentially weighted covariance",
  "ledoit-wolf": "Covariance shrunk toward equal variances and no correlation (Ledoit and Wolf)",
  "constant-correlation": "Covariance shrunk toward one common correlation",
  "all-history": "Covariance from each asset's whole history, gaps included",
};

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
const PREPARERS = [returns, cov, covFromCorr, nearestCov].map(({ name }) => name);

const isModel = (call: SheetCall): boolean => "settings" in argumentsOf(call);
const dataArgumentOf = (call: SheetCall): string | undefined => Object.keys(DATA).find((name) => call.sources[name]);

/** A call, and those that prepare its data, back to the cells. */
function preparationOf(call: SheetCall): SheetCall[] {
  const inner = call.sources[dataArgumentOf(call) ?? ""]?.call;
  return inner && PREPARERS.includes(inner.name) ? [call, ...preparationOf(inner)] : [call];
}

/** The first of the calls' notes that fits. It is there that a function says how it read its data. */
function noted(calls: readonly SheetCall[], pattern: RegExp): string[] {
  const messages = calls.flatMap(({ outcome }) => outcome.findings.map(({ message }) => message));
  return messages.map((message) => pattern.exec(message)).find(Boolean) ?? [];
}

function dataText(calls: readonly SheetCall[], settings: Settings, { order }: PortfolioView): string | undefined {
  const first = calls[calls.length - 1];
  const argument = dataArgumentOf(first);
  if (!argument) return undefined;
  const [, read = settings.data] = noted([first], /^data: read as (?:a )?(\w+)/);
  const kind = DATA[argument === "data" && read ? read.replace("covariance", "cov") : argument];
  const address = first.sources[argument]?.address;
  const [, others] = noted([first], /^data: (.*) left out: not in assets\.$/s);
  const unused = others ? ` Left out: ${others}.` : "";
  const source = `${kind} ${address ? `in ${address}` : "given in the formula"}, for ${counted(order.length, "asset")}.${unused}`;

  const used = noted(calls, /rests on (\d+) returns(.*)\.$/);
  const [, count, span] = used.length ? used : noted(calls, /^(?:returns|data): \d+ assets? over (\d+) periods(.*)\.$/);
  if (!count) return source;
  const [, spacing] = noted(calls, /the returns are (\w+), so/);
  const isLog = calls.some((call) => call.name === returns.name && valueIn(call, returns, "type") === "log");
  const noun = [spacing, isLog && "log", "return"].filter(Boolean).join(" ");
  return `${source} ${counted(Number(count), noun)}${span}.`;
}

function estimatorText(calls: readonly SheetCall[], settings: Settings, { measure, budget }: PortfolioView): string {
  const hasHistory = noted([calls[0]], /rests on \d+ returns|over \d+ periods/).length > 0;
  if (hasHistory && budget && measure !== "volatility" && !settings["target volatility"])
    return "None: the measure is taken from the returns themselves.";
  const estimate = calls.find(({ name }) => name === cov.name);
  const [estimator, halfLife] = estimate
    ? [valueIn(estimate, cov, "estimator"), valueIn(estimate, cov, "halfLife")]
    : [settings.estimator ?? DEFAULT_ESTIMATOR, settings["half-life"]];
  const repaired = calls.some(({ name }) => name === nearestCov.name) ? ", repaired to the nearest valid matrix" : "";
  if (!estimate && !hasHistory) return `None: the risk model is taken as given${repaired}.`;
  const decay = takesOption(estimator, "halfLife") ? `, with a half-life of ${halfLife} periods` : "";
  return `${ESTIMATORS[estimator]}${decay}${repaired}.`;
}

function methodText(maker: SheetCall, [settings = {}, ...others]: Settings[], { asOf }: PortfolioView): string {
  if (maker.sources.weights) return "None: the weights are given.";
  const { method = "risk budget" } = settings;
  const text = METHODS[maker.name] ?? (method === "risk budget" ? RISK_BUDGET : methodOf(settings).label);
  const which = others.length ? ` This is the first of ${others.length + 1} strategies: ${headingOf(settings)}.` : "";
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

function targetText(lineage: readonly SheetCall[], settings: Settings, { weights }: PortfolioView): string {
  const scaler = lineage.find(({ name }) => name === targetVol.name);
  const [target, most] = scaler
    ? [valueIn(scaler, targetVol, "target"), valueIn(scaler, targetVol, "maxLeverage")]
    : [settings["target volatility"], settings["max leverage"]];
  if (!target) return "None.";
  const cap = most ? `, with leverage of at most ${short(most)}` : "";
  return `Annual volatility of ${exactPercent(target)}${cap}. The weights are scaled to a total of ${percent(sum(weights))}; any limits hold before that.`;
}

/** A replay records only its last weights, so what it was asked comes from its model. */
function withRequest(portfolio: PortfolioView, settings: Settings, terms?: Terms): PortfolioView {
  if (!portfolio.asOf || !terms) return portfolio;
  const { method = "risk budget", measure = "volatility", level = LEVEL.read("level", null) } = settings;
  const budget = terms.budget ?? new Float64Array(portfolio.names.length).fill(1);
  const isBudgeted = method === "risk budget";
  return { ...portfolio, ...measured(measure, level), budget: isBudgeted ? [...normalised(budget)] : undefined };
}

export function askedOf(call: SheetCall, shown: PortfolioView): Asked {
  const lineage = lineageOf(call);
  const maker = lineage[lineage.length - 1];
  const { weighting = shown, mandate } = maker.outcome;
  const model = isModel(maker) || maker.name === backtest.name ? modelOf(maker) : undefined;
  const strategies = model ? strategiesIn(model) : [];
  const [settings = {}] = strategies;
  const terms = model && termsOf(model, weighting);
  const portfolio = withRequest(shown, settings, terms);

  const calls = preparationOf(maker);
  const data = dataText(calls, settings, portfolio);
  const isProportional = (mandate?.definition ?? settings.definition) === "proportional";
  const facts = {
    Data: data,
    Method: methodText(maker, strategies, portfolio),
    "Risk measure": data && `${measureLabel(portfolio)}.`,
    Estimator: data && estimatorText(calls, settings, portfolio),
    Budgets: budgetText(portfolio),
    Target: targetText(lineage, settings, portfolio),
    "Where a limit binds": isProportional && "The other assets keep shares in proportion to their budgets.",
  };
  return {
    facts: Object.entries(facts).flatMap(([term, text]) => (text ? [[term, text] as [string, string]] : [])),
    limits: limitsOf(mandate ?? terms ?? {}, weighting.names, settings["max turnover"]),
    binding: portfolio.asOf ? undefined : bindingOf(portfolio),
  };
}
