// The remedies that depend on where the analyst is, as a sheet words them. The pane and the command have their own.

export const SHEET_REMEDIES = {
  "nested error": "If it is a nested formula, the RiskBudget pane shows why; or put it in a cell of its own.",
  "misplaced limits": "Check the order of the arguments.",
  "no headings": "Select a first row of headings too, such as Asset and Budget.",
  "several tables": "If these are several tables, select one.",
  "scenarios across": "Wrap the range in TRANSPOSE.",
  transpose: "wrap it in TRANSPOSE",
  /** Completes "Leave that column ", where the column is an asset's. */
  "without the asset": "out of the range",
  "unknown group": "neither in groups nor an asset",
  "budget by group": "To share out risk by group, give RISKBUDGET.GROUPBUDGET as the budget.",
  "too many assets": "For more, use RISKBUDGET.FACTORMODEL.",

  "prices as returns": "Wrap prices in RISKBUDGET.RETURNS.",
  "perhaps prices": "If they are prices, wrap them in RISKBUDGET.RETURNS.",
  "growth factors": "If each value is 1 plus a return, subtract 1; if they are prices, use RISKBUDGET.RETURNS.",
  "one price among returns": "leave this one out, or take its returns with RISKBUDGET.RETURNS",
  "returns as prices": "If these are already returns, leave out RISKBUDGET.RETURNS.",
  "gap in returns": "fill it in, or take returns from prices with RISKBUDGET.RETURNS",
  frequency: "the frequency of RISKBUDGET.RETURNS",

  "volatilities may be added": "RISKBUDGET.COVFROMCORR adds them.",
  /** Completes "Add the volatilities ". */
  "with volatilities": "with RISKBUDGET.COVFROMCORR",
  "impossible correlations": "Check its entries, or wrap the matrix in RISKBUDGET.NEARESTCOV.",
  indefinite: "Wrap it in RISKBUDGET.NEARESTCOV.",

  "setting data": "the setting data",
  "data can say otherwise": "The setting data can say otherwise.",
  "say which history": "If it is a history, add the setting data.",
  "setting percent": 'the setting units: "percent"',
  "setting periods per year": "the setting periods per year",
} as const;

export type Remedy = keyof typeof SHEET_REMEDIES;
