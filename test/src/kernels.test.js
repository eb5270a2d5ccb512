import { plainKernels } from "../../src/kernels/plain";
import { simdKernels } from "../../src/kernels/simd";
import { expectNear } from "../support/checks.js";
import { FAMILIES } from "../support/markets.js";
import { inner, list, random, total } from "../support/random.js";

const packed = (rows) => Float64Array.from(rows.flatMap((row, i) => row.slice(0, i + 1)));
const SIZES = [1, 2, 3, 4, 5, 6, 7, 8, 9, 31, 130];

describe.each([
  ["plain", plainKernels],
  ["SIMD", simdKernels()],
])("the %s kernels", (_, kernels) => {
  test.each(SIZES)("multiply at size %i, also after other work", (n) => {
    const draw = random(n);
    const [cov, x] = [FAMILIES.equity(draw, n), list(n, draw.normal)];
    const lower = packed(cov);
    for (let round = 0; round < 2; round++) {
      expectNear(
        [...kernels.product(lower, Float64Array.from(x))],
        cov.map((row) => inner(row, x)),
        1e-14,
      );
      kernels.cholesky(lower, new Float64Array(n));
    }
  });

  test.each(SIZES)("sum weighted outer products at size %i", (n) => {
    const draw = random(n);
    const [rows, origin] = [list(150, () => list(n, draw.normal)), list(n, draw.normal)];
    const weights = rows.map(() => Math.max(0, draw.normal()));
    const expected = list(n, (i) =>
      list(i + 1, (j) => total(rows.map((row, t) => weights[t] * (row[i] - origin[i]) * (row[j] - origin[j])))),
    );
    expectNear(
      [...kernels.gram(...[rows.flat(), origin, weights].map((values) => Float64Array.from(values)))],
      expected.flat(),
      1e-11,
    );
  });

  test.each(SIZES)("factor at size %i, and name a bad pivot", (n) => {
    const cov = FAMILIES.equity(random(n), n);
    const { factor, badPivot } = kernels.cholesky(packed(cov), new Float64Array(n).fill(0.5));
    const rows = list(n, (i) => [...factor.subarray((i * (i + 1)) / 2, ((i + 1) * (i + 2)) / 2)]);
    expect(badPivot).toBe(-1);
    expectNear(
      rows.flatMap((row, i) => list(i + 1, (j) => inner(rows[j], row) - (i === j ? 0.5 : 0))),
      packed(cov),
      1e-14,
    );
    expect(
      kernels.cholesky(
        packed(cov),
        Float64Array.from(cov, (_, i) => (i === n >> 1 ? -9 : 0)),
      ).badPivot,
    ).toBe(n >> 1);
  });
});

test("a host without WebAssembly SIMD gets the same weights", () => {
  const cov = FAMILIES.multiAsset(random(1), 60);
  const solveAfresh = () => {
    jest.resetModules();
    return jest.requireActual("../../src").riskBudget(cov).weights;
  };
  const fast = solveAfresh();
  const compile = jest.spyOn(WebAssembly, "Module").mockImplementation(() => {
    throw new WebAssembly.CompileError("no SIMD");
  });
  expectNear(solveAfresh(), fast, 1e-12);
  expect(compile).toHaveBeenCalled();
  compile.mockRestore();
});
