import type { Label } from "./grid";

/** Lower case, with no accents, and single spaces for punctuation: "AAPL.adjClose" is "aapl adj close". */
export function fold(label: Label): string {
  if (/^[A-Z\d]*$/.test(String(label))) return String(label).toLowerCase();
  return String(label)
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .normalize("NFC")
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();
}

/** Scripts that put no spaces between words. */
const UNSPACED = /[\p{sc=Han}\p{sc=Hangul}\p{sc=Katakana}]/u;

/** The ways in which sheets say one thing. Words only ever support what the numbers show. */
export class Phrases {
  private readonly phrases: Set<string>;
  private readonly pattern: RegExp;

  /** `phrases` are separated by commas. */
  constructor(phrases: string) {
    const longestFirst = phrases
      .split(",")
      .map(fold)
      .sort((a, b) => b.length - a.length);
    this.phrases = new Set(longestFirst);
    this.pattern = new RegExp(
      longestFirst.map((phrase) => (UNSPACED.test(phrase) ? phrase : `(?:^| )${phrase}(?: |$)`)).join("|"),
    );
  }

  /** Whether the label says this and nothing else. */
  is(label: Label | undefined): boolean {
    return label !== undefined && this.phrases.has(fold(label));
  }

  isIn(label: Label | undefined): boolean {
    return label !== undefined && this.pattern.test(fold(label));
  }

  /** What a folded label says besides, for each place at which it says this. */
  rests(folded: string): { before: string; after: string }[] {
    const rests = [];
    for (let from = 0, found = this.pattern.exec(folded); found; found = this.pattern.exec(folded.slice(from))) {
      const [start, end] = [from + found.index, from + found.index + found[0].length];
      rests.push({ before: folded.slice(0, start), after: folded.slice(end) });
      from = end;
    }
    return rests;
  }

  /** What a folded label says besides; undefined where it does not say this. */
  rest(folded: string): string | undefined {
    return this.pattern.test(folded) ? folded.replace(this.pattern, " ").trim() : undefined;
  }
}

const TOTALS = `total, totals, grand total, subtotal, sum, sums, summe, gesamt, gesamtergebnis, somme, total général,
  suma, total general, totale, soma, totaal, summa, razem, toplam, итого, всего, 合计, 总计, 合計, 總計, 総計, 합계, 총계`;
const VOLATILITIES = `volatility, volatilities, vol, vols, vola, sd, s d, std, stdev, stddev, st dev, std dev,
  standard deviation, deviation, sigma, σ, volatilität, standardabweichung, volatilité, écart type, volatilidad,
  volatilidade, volatilità, volatiliteit, desviación, desvio, deviazione, волатильность, 波动率, 波動率, 标准差, 標準差,
  標準偏差, ボラティリティ, 변동성, 표준편차`;
const VARIANCES =
  "variance, variances, varianz, varianza, variância, variantie, wariancja, varians, дисперсия, 方差, 分散, 분산";

export const TOTAL = new Phrases(TOTALS);
export const VOLATILITY = new Phrases(VOLATILITIES);
export const VARIANCE = new Phrases(VARIANCES);
export const SUMMARY = new Phrases(
  `${TOTALS}, ${VOLATILITIES}, ${VARIANCES}, average, avg, mean, median, min, max, minimum, maximum, count, sharpe,
  skew, skewness, kurtosis, cagr, ytd, since, inception, cumulative, annualised, annualized, mittelwert, durchschnitt, moyenne, promedio,
  media, gemiddelde, среднее, 平均, 均值, 평균`,
);
export const RISK = new Phrases("risk, risiko, risque, riesgo, rischio, risco, risico, риск, 风险, リスク, 위험");
export const RETURN = new Phrases(
  `return, returns, ret, mean, mu, μ, e r, expected, yield, arithmetic, geometric, compound, rendite, ertrag, rendement,
  rendimiento, rentabilidad, rendimento, retorno, доходность, 收益, 回报, リターン, 収益, 수익률`,
);
export const CORRELATION = new Phrases(
  "correlation, correlations, corr, correl, korrelation, korrelationen, correlación, correlazione, 相关, 相関, 상관",
);
export const TICKER = new Phrases(
  `ticker, symbol, tic, isin, cusip, sedol, ric, permno, secid, security, instrument, asset, stock, fund, code, ts code,
  代码, コード, 銘柄, 종목`,
);
export const PROBABILITY = new Phrases("probability, probabilities, prob");
export const REMARK = new Phrases(
  `note, notes, remark, remarks, comment, comments, flag, source, bemerkung, bemerkungen, kommentar, remarque,
  remarques, commentaire, notas, observaciones, 备注, 備考, 비고`,
);
export const DATE = new Phrases(
  `date, dates, datetime, timestamp, as of, datum, fecha, data, dato, tarih, tanggal, дата, 日期, 日付, 日付け, ngày, 年月日, 时间, 날짜,
  일자`,
);
export const PERIOD = new Phrases(
  `time, day, week, month, quarter, year, period, jahr, monat, woche, année, mois, año, mes, anno, ano, год, 年, 年份, 年度,
  月, 月份, 연도`,
);

/** "Date", "Trade date" or "Month ending", but not "Target Date 2030". */
export function isTimeHeading(heading: Label): boolean {
  const folded = fold(heading).replace(/ end(ing|ed)?$/, "");
  return DATE.is(folded) || PERIOD.is(folded) || /^(\S+ )?date(s| ?time)?$/.test(folded);
}

/** Also "σ²" and "Vol^2", but not "Volatility (root of variance)". "VaR" is something else. */
export function saysVariance(heading: string): boolean {
  const squared = /²|\^ ?2|squared/i.test(heading);
  if (VOLATILITY.isIn(heading.replace("²", ""))) return squared;
  return (VARIANCE.isIn(heading) || /^[Vv]ar\.?$/.test(heading)) && !/sqrt|root|√/i.test(heading);
}
