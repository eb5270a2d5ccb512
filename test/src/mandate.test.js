import { portfolio } from "../../src";
import { trackingWithin } from "../soak/checks/curved.js";
import { mandateVerdict } from "../soak/checks/mandate.js";
import { covarianceModel } from "../soak/checks/models.js";
import * as library from "../soak/subject.js";
import { runTrials } from "../soak/trials.js";

/** The portfolio, with what the soak's checks make of it. */
function judged(cov, options, known) {
  const result = portfolio({ cov }, options);
  return { ...result, ...mandateVerdict({ cov, model: covarianceModel(cov) }, options, result, known) };
}

const tracking = (coefficients, bound) => ({ of: "tracking error", coefficients, relation: "<=", bound });
const near = (values) => values.map((value) => expect.closeTo(value, 8));
const PERFECT_HEDGE = [
  [0.04, -0.02],
  [-0.02, 0.01],
];

describe("a limit on tracking error", () => {
  test("that keeps the weights from a perfect hedge leaves an answer", () => {
    // The hedge is (1/3, 2/3), and each unit moved toward it adds 0.3 of tracking error.
    const { outcome, weights } = judged(PERFECT_HEDGE, { limits: [tracking([0.8, 0.2], 0.03)] });
    expect([outcome, weights]).toEqual(["answered", near([0.7, 0.3])]);
  });

  test("that allows a perfect hedge is refused for it", () => {
    const { outcome, cause } = judged(PERFECT_HEDGE, { limits: [tracking([0.4, 0.6], 0.03)] });
    expect([outcome, cause.kind]).toEqual(["truly refused", "riskless"]);
  });

  test("holds against a budget that pulls hard, between assets that move together", () => {
    const cov = [
      [0.0083689, 0.00560985],
      [0.00560985, 0.00376041],
    ];
    const benchmark = [0.06039, 0.93961];
    const { outcome, weights } = judged(cov, { budget: [36, 1], limits: [tracking(benchmark, 0.0005)] });
    expect(outcome).toBe("answered");
    expect(trackingWithin(cov, benchmark, 1).errorAt(weights)).toBeCloseTo(0.0005, 12);
  });

  test("that a cap puts out of reach is refused with the least that can be had", () => {
    const { outcome, cause } = judged(PERFECT_HEDGE, { max: [0.6, 1], limits: [tracking([0.8, 0.2], 0.03)] });
    expect(outcome).toBe("truly refused");
    expect(cause).toMatchObject({ kind: "out of reach", nearest: expect.closeTo(0.06, 9), binding: [{ kind: "max" }] });
  });
});

describe("limits on levered weights", () => {
  test("that keep them from a perfect hedge leave an answer", () => {
    const options = { limitsOn: "final", targetVolatility: 0.15, min: [1, 0], max: [2, 0.8] };
    const { outcome, weights } = judged(PERFECT_HEDGE, options);
    expect([outcome, weights]).toEqual(["answered", near([1.15, 0.8])]);
  });

  test("take the largest λ where the leverage dips within its cap a second time", () => {
    const cov = [
      [0.01, 0, 0],
      [0, 0.0001, 0],
      [0, 0, 0.25],
    ];
    const { outcome, weights, leverage } = judged(cov, {
      budget: [5, 4, 0.3],
      limitsOn: "final",
      targetVolatility: 0.3,
      maxLeverage: 1.68,
      min: [0.2, 0, 0],
      limits: [{ coefficients: [5, 2, 0], relation: "<=", bound: 4.7 }],
    });
    expect([outcome, leverage.factor]).toEqual(["answered", expect.closeTo(1.68, 9)]);
    // It first reaches that cap with this weight on its floor.
    expect(weights[0]).toBeCloseTo(0.502, 3);
  });

  test("reach the target beyond a perfect hedge that the caps allow", () => {
    const { outcome, weights } = judged(PERFECT_HEDGE, { limitsOn: "final", targetVolatility: 0.05, max: [0.5, 2] });
    expect([outcome, weights]).toEqual(["answered", near([0.5, 1.5])]);
  });
});

describe("a limit on a share of the risk", () => {
  const UNRELATED = [
    [0.04, 0, 0],
    [0, 0.04, 0],
    [0, 0, 0.04],
  ];
  const ofFirst = (relation, bound) => [{ of: "risk", coefficients: [1, 0, 0], relation, bound }];

  test("holds of the true share where a floor binds", () => {
    const options = { budget: [1, 50, 50], min: [0.2, 0.45, 0], limits: ofFirst("=", 0.15) };
    const { outcome, shares } = judged(UNRELATED, options);
    expect([outcome, shares[0]]).toEqual(["answered", expect.closeTo(0.15, 9)]);
  });

  test("that a cap puts out of reach is refused after few steps, with the nearest share", () => {
    const onProgress = jest.fn();
    const { cause } = portfolio({ cov: UNRELATED }, { max: [0.2, 1, 1], limits: ofFirst(">=", 0.5), onProgress });
    expect(cause).toMatchObject({ kind: "out of reach", nearest: expect.closeTo(1 / 9, 9) });
    expect(onProgress.mock.calls.length).toBeLessThan(2000);
  });
});

test.each([
  ["equalities that repeat each other leave a limit on turnover its room", "mandate/sides", 17_025],
  ["a share that rises as its budget falls is still met", "mandate/risk-shares", 48_738],
  ["a sum that stays near the most leverage is searched to its last dip", "mandate/levered", 46_776],
])("%s", (_, family, from) => {
  const [{ outcome }] = runTrials(library, { trials: 1, family, from });
  expect(outcome).toBe("answered");
});

test("limits that allow no weight at all are the cause, where the sum is free", () => {
  const limits = [{ coefficients: [1, 1], relation: "<=", bound: 0 }];
  const { cause } = portfolio(
    {
      cov: [
        [0.04, 0],
        [0, 0.01],
      ],
    },
    { limits, limitsOn: "final", targetVolatility: 0.1 },
  );
  expect(cause).toEqual({ kind: "shut out", assets: [0, 1] });
});

test("a start whose solve fails ends only that search for budgets", () => {
  const [{ outcome }] = runTrials(library, { trials: 1, family: "mandate/combined", from: 4699 });
  expect(outcome).toBe("unproven");
});
