// What data vendors call the columns of one security.
import type { Label } from "../cells/grid";
import { fold, Phrases } from "../cells/words";

export type Field = "adjusted" | "close" | "price" | "value" | "open" | "high" | "low" | "volume" | "change" | "other";

/** One way to take a heading such as "AAPL.Close". */
export interface FieldHeading {
  field: Field;
  /** What it says besides, folded: the security, as a rule. */
  owner: string;
  /** Whether that comes before the field. */
  ownerLeads: boolean;
}

const ADJUSTED = new Phrases(
  `adj, adjusted, adjust, ajusté, ajustée, ajustado, ajust, aggiustata, agg, aj, ber, aangepaste, just, justerad, düzeltilmiş, bereinigt, bereinigter, скорр, 前复权, 后复权, 复权,
  調整後, 調整済, 수정`,
);
const WORDS = {
  change: `change, chg, pct chg, pctchg, return, returns, ret, dlyret, mthret, var, variation, variación, variação, variazione, änderung,
    veränderung, fark, zmiana, изм, изменение, perubahan, thay đổi, 涨跌幅, 涨跌额, 涨跌, 漲跌, 前日比, 変化率, 변동, 등락률, 대비`,
  volume: `volume, vol, volumes, volumen, volumi, volym, wolumen, umsatz, stücke, hacim, hac, kl, khối lượng, объём, shares traded,
    traded quantity, 成交量, 交易量, 出来高, 売買高, 거래량`,
  open: `open, opening, eröffnung, eröffn, erster, ouverture, ouv, apertura, abertura, otwarcie, öppning, açılış, открытие,
    откр, pembukaan, mở, 开盘, 開盤, 始値, 시가`,
  high: `high, highest, max, maximum, hoch, höchst, tageshoch, plus haut, haut, máximo, máxima, máx, massimo, hoog, högsta,
    najwyższy, yüksek, макс, максимум, tertinggi, cao, 最高, 高値, 고가`,
  low: `low, lowest, min, minimum, tief, tiefst, tagestief, plus bas, bas, mínimo, mínima, laag, lägsta, najniższy, düşük,
    мин, минимум, terendah, thấp, 最低, 安値, 저가`,
  close: `close, closing, settle, settlement, schluss, schlusskurs, clôture, fermeture, cierre, fechamento, fech, đóng cửa, chiusura, slot,
    slotkoers, stängning, zamknięcie, kapanış, закрытие, закр, penutupan, 收盘, 收盤, 終値, 종가`,
  price: `price, prc, dlyprc, mthprc, last, ltp, nav, lần cuối, kurs, zuletzt, letzter, dernier, cours, prix, último, precio, preço, prezzo,
    koers, laatste, senast, ostatnio, şimdi, цена, terakhir, 价格, 净值, 現在値, 基準価額, 현재가`,
  value: "value, level, wert, valeur, valor",
  other: `dividend, dividends, div cash, ex dividend, stock splits, split, splits, split ratio, split factor, capital gains,
    turnover, amount, vwap, wap, twap, average price, avg price, 均价, mkt cap, mcap, market capitalisation,
    market capitalization, marktkapitalisierung, 总市值, 流通市值, 市值, 時価総額, 시가총액, trades, transactions, open interest, open int, oi, market cap, marketcap, shares outstanding,
    bid, ask, p e, pe, pb, 成交额, 换手率, 振幅, 売買代金, 거래대금`,
};
const FIELDS = Object.entries(WORDS).map(([field, words]) => [field as Field, new Phrases(words)] as const);
const ANY_FIELD = new Phrases(`${Object.values(WORDS).join(",")}, adj, adjusted, adjclose, closeadj, 高, 低`);
/** The fields that can stand for a security, the best first. */
export const CLOSES: readonly Field[] = ["adjusted", "close", "price", "value"];
/** Words that headings add to a field, which name no security. */
const FILLER = new Phrases(
  "price, prices, px, last, daily, percent, pct, kurs, cours, precio, prezzo, preço, de, di, цена, 价, 價, 元, 円, 手",
);

/** Longer text is prose, and trying each of its words as a field would take long. */
const LONGEST_HEADING = 200;

function withoutFiller(folded: string): string {
  const rest = FILLER.rest(folded);
  return rest === undefined ? folded : withoutFiller(rest);
}

/** Every way to take a heading, the likeliest first: "LOW.Open" may be the open of LOW, or the low of OPEN. */
export function fieldHeadings(heading: Label): FieldHeading[] {
  if (String(heading).length > LONGEST_HEADING || !ANY_FIELD.isIn(heading)) return [];
  // One vendor numbers its fields, and another explains them in the heading.
  const plain = String(heading)
    .replace(/^\d\. /, "")
    .replace(/^((adj )?close)\b.*adjusted.* for .*/is, "$1");
  const folded = fold(plain)
    .replace(/adjclose|closeadj|^adj c$/, "adj close")
    // Alone these say high and low; within a word they are part of a name.
    .replace(/(^| )([高低])(?= |$)/, "$1最$2");
  const unadjusted = ADJUSTED.rest(folded);
  const found = FIELDS.flatMap(([field, words]): FieldHeading[] => {
    const adjusted = field === "close" || field === "price" || field === "value" ? "adjusted" : "other";
    return words.rests(unadjusted ?? folded).map(({ before, after }) => ({
      field: unadjusted === undefined ? field : adjusted,
      owner: withoutFiller(`${before} ${after}`.trim()),
      ownerLeads: withoutFiller(before.trim()) !== "",
    }));
  });
  const onlyAdjusted = unadjusted !== undefined && !found.some(({ field }) => field === "adjusted");
  const all = onlyAdjusted
    ? [
        ...found,
        { field: "adjusted" as const, owner: withoutFiller(unadjusted), ownerLeads: folded.startsWith(unadjusted) },
      ]
    : found;
  return all.sort((a, b) => Number(a.owner !== "") - Number(b.owner !== ""));
}

/** The field of a heading that says nothing else. */
export function bareField(heading: Label): Field | undefined {
  return fieldHeadings(heading).find(({ owner }) => !owner)?.field;
}

/** Whether a heading says what a column holds, as against the asset that it belongs to. */
export function isFieldName(heading: Label): boolean {
  const field = bareField(heading);
  const isValue = field === "change" || CLOSES.some((close) => close === field);
  return isValue || /^tot[ _]return/i.test(String(heading));
}

/** The column to take as a security's price: its adjusted close, else its close, else its price. */
export function closeAmong<T extends { field?: Field }>(columns: readonly T[]): T | undefined {
  return CLOSES.map((field) => columns.find((one) => one.field === field)).find(Boolean);
}
