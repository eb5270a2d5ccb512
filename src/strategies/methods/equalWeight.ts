import { type AllocationMethod, allocationOf } from "../method";

export const equalWeight: AllocationMethod = {
  label: "Equal weight",
  obeysLimits: false,
  ignoresBudget: true,
  usesCovariance: false,
  allocate: ({ holdings }) =>
    allocationOf(
      holdings,
      holdings.budget.map(() => 1),
    ),
};
