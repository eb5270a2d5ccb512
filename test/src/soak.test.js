import { scenarioModel } from "../soak/checks/models.js";
import { FAILURES } from "../soak/checks/verdict.js";
import { rota } from "../soak/families/index.js";
import * as library from "../soak/subject.js";
import { runTrials } from "../soak/trials.js";
import { sampleReturns } from "../support/markets.js";
import { MEASURES as DEFINED, riskOf, UNORDERED } from "../support/measures.js";
import { drawsFor } from "../support/property.js";
import { list, random } from "../support/random.js";

const outcomes = (solvers, family) => [...runTrials(solvers, { trials: 12, family })].map(({ outcome }) => outcome);

/** The library, with `spoil` applied to each solution. */
const spoilt = (spoil) =>
  Object.fromEntries(Object.keys(library).map((name) => [name, (...args) => spoil(library[name], args)]));

test("one round of every family of hard problems has no wrong number, no false cause and no giving up", () => {
  const failures = [...runTrials(library, { trials: drawsFor(rota().length) })]
    .filter(({ outcome }) => FAILURES.includes(outcome))
    .map(
      ({ family, seed, outcome, reason }) =>
        `npm run soak -- 1 --family ${family} --from ${seed}: ${outcome}, ${reason}`,
    );
  expect(failures).toEqual([]);
});

describe("the soak's checks", () => {
  const FAMILIES = [
    "riskBudget/hedges",
    "scenario/cvar",
    "scenario/evar",
    "scenario/gini",
    "weighted/uneven",
    "drawdown/peaks",
    "constrained/caps",
    "scenario-limits/groups",
  ];

  test.each(DEFINED)("have a dual form of %s that agrees with its definition", (measure) => {
    const draw = random(1);
    const [returns, weights] = [sampleReturns(draw, 47, 5), draw.simplex(5)];
    const { risk } = scenarioModel(returns, { measure, level: 0.9 }).at(weights);
    expect(risk).toBeCloseTo(riskOf(measure, returns, 0.9, weights), 10);
  });

  test.each(UNORDERED)("have a dual form of %s that agrees with its weighted definition", (measure) => {
    const draw = random(2);
    const [returns, weights] = [[list(5, () => -1), ...sampleReturns(draw, 47, 5)], draw.simplex(5)];
    const probabilities = [0, ...draw.simplex(47)];
    const { risk } = scenarioModel(returns, { measure, level: 0.9, probabilities }).at(weights);
    expect(risk).toBeCloseTo(riskOf(measure, returns, 0.9, weights, probabilities), 10);
  });

  test.each(FAMILIES)("catch the weights of a budget that is 0.1%% off, in %s", (family) => {
    const skewed = spoilt((solve, [data, options]) =>
      solve(data, { ...options, budget: options.budget.with(0, options.budget[0] * 1.001) }),
    );
    expect(outcomes(skewed, family)).toContain("WRONG NUMBER");
  });

  test.each(FAMILIES)("catch a false refusal, with or without a cause, in %s", (family) => {
    const causes = [
      () => undefined,
      (weights) => ({ kind: "riskless", weights }),
      () => ({ kind: "conflict", limits: [{ kind: "max" }] }),
      () => ({ kind: "shut out", assets: [0] }),
    ];
    const truth = outcomes(library, family);
    for (const cause of causes) {
      const refusing = spoilt((solve, args) => {
        const { weights } = solve(...args);
        return { status: "no solution", weights, cause: cause(weights) };
      });
      const caught = outcomes(refusing, family).filter((_, k) => truth[k] === "answered");
      expect(new Set(caught)).toEqual(new Set(["FALSE CAUSE"]));
    }
  });
});
