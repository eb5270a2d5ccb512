// Returns in the base currency. The exchange rates go through the same rows as the assets, as further columns.
import { type AccountTerms, isFuture } from "../account/terms";
import { type Matrix, matrixOf } from "../linalg/matrix";

/** "1/USDJPY" is the inverse of the series USDJPY. */
export function quoteOf(fx: string): { series: string; isInverse: boolean } {
  const series = fx.replace(/^\s*1\s*\/\s*/, "").trim();
  return { series, isInverse: series !== fx.trim() };
}

/** The series that these assets are converted by, each once. */
export function ratesFor({ fx }: Pick<AccountTerms, "fx">, assets: readonly number[]): string[] {
  return [...new Set(assets.flatMap((i) => (fx?.[i] ? quoteOf(fx[i]).series : [])))];
}

/** `returns` has a column for each of `assets`, and then for each of `ratesFor` them. Gives the assets' alone. */
export function inBaseCurrency(returns: Matrix, terms: AccountTerms, assets: readonly number[]): Matrix {
  const rates = ratesFor(terms, assets);
  if (!rates.length) return returns;
  const { rows, columns, data } = returns;
  const quotes = assets.map((i) => (terms.fx?.[i] ? quoteOf(terms.fx[i]) : undefined));
  const places = quotes.map((quote) => assets.length + rates.indexOf(quote?.series ?? ""));
  return matrixOf(rows, assets.length, (t, k) => {
    const own = data[t * columns + k];
    if (!quotes[k]) return own;
    const quoted = 1 + data[t * columns + places[k]];
    const growth = quotes[k].isInverse ? 1 / quoted : quoted;
    // Only a future's gain is in the foreign currency, since nothing was paid for it.
    return isFuture(terms, assets[k]) ? own * growth : (1 + own) * growth - 1;
  });
}
