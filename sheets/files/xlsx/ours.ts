// The names by which a saved file's own furniture is known again. Saved files depend on them.

/** A hidden sheet for the drop-down lists that cannot be written into their rules. */
export const LISTS_SHEET = "RiskBudget lists";
export const CHART_NAME = "RiskBudget chart";
export const PRINT_AREA = "_xlnm.Print_Area";
