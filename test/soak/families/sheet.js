// Whole models, through the worksheet functions.
import { bands, compare, portfolio, positional, turnover } from "../sheet/portfolios.js";
import { account } from "../sheet/accounts.js";
import { family } from "../sheet/sheet.js";
import { smoothing } from "../sheet/smoothing.js";
import { backtest, walk } from "../sheet/walks.js";

export const SHEET = Object.fromEntries(
  Object.entries({ portfolio, turnover, positional, compare, bands, walk, backtest, account, smoothing }).map(
    ([name, trial]) => [`sheet/${name}`, family(trial)],
  ),
);
