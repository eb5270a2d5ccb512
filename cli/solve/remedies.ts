// Whoever runs the command has flags and files, and no worksheet functions.
import type { Remedy } from "../../sheets/read";

const GIVE_HISTORY = "Check its entries, or give the history that it came from.";

export const COMMAND_REMEDIES: Record<Remedy, string> = {
  "nested error": "Correct what gives that error.",
  "misplaced limits": "Check --limits and --limits-range.",
  "no headings": "Give it a first row of headings, such as Asset and Budget.",
  "several tables": "If these are several tables, give the rows of one, as in --range 5:99.",
  "scenarios across": "Swap the file's rows and columns.",
  transpose: "swap the file's rows and columns",
  "without the asset": "out of the range, or list the other assets in --assets",
  "unknown group": "neither an asset nor a group in --assets",
  "budget by group":
    "To share out risk by group, divide each group's share among its assets, in the column Budget of --assets.",
  "too many assets": "Use fewer.",

  "prices as returns": "For prices, use --set data=prices.",
  "perhaps prices": "If they are prices, use --set data=prices.",
  "growth factors": "If each value is 1 plus a return, subtract 1; if they are prices, use --set data=prices.",
  "one price among returns": "leave this one out, or replace it with its returns",
  "returns as prices": "If these are already returns, use --set data=returns.",
  "gap in returns": "fill it in, or give the prices",
  frequency: "--set frequency=weekly or monthly",

  "volatilities may be added": "Otherwise, put a column headed Volatility before the correlations.",
  "with volatilities": "in a column headed Volatility, before the correlations",
  "impossible correlations": GIVE_HISTORY,
  indefinite: GIVE_HISTORY,

  "setting data": "--set data",
  "data can say otherwise": "--set data can say otherwise.",
  "say which history": "If it is a history, add --set data=prices or --set data=returns.",
  "setting percent": "--set units=percent",
  "setting periods per year": "--set periods-per-year",
};
