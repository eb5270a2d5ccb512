// What brokers call their columns.
import type { Label } from "../../cells/grid";
import { fold, Phrases, TICKER } from "../../cells/words";
import { isCurrency } from "./money";

export type Field = "Quantity" | "Price" | "Value" | "Lot";
export const FIELDS: readonly Field[] = ["Quantity", "Price", "Value", "Lot"];

/** These mean nothing else, so they come first where the numbers do not decide. */
const PLAIN: Record<Field, Phrases> = {
  Quantity: new Phrases("quantity, quantities, qty, shares, units"),
  Price: new Phrases("price, prices, last price, share price, unit price, market price, current price"),
  Value: new Phrases("value, values, market value, mkt value, mkt val, current value, total value, position value"),
  Lot: new Phrases("lot, lot size, round lot, board lot"),
};
const ALSO: Partial<Record<Field, Phrases>> = {
  Quantity: new Phrases(
    `shares held, units held, quantity held, quantity available, share quantity, number of shares, no of shares,
    number of units, no of units, net qty, shares par, shares par value, nominal, anzahl, stück, stücke, stückzahl,
    stück nominal, stück nom, stück nennwert, nominale, menge, bestand, quantité, qté, aantal, cantidad, títulos,
    participaciones, quantità, quantidade, antal, antall, ilość, liczba, počet, määrä, adet, количество, 数量, 保有数量,
    持仓数量, 股数, 수량, 보유수량`,
  ),
  Price: new Phrases(
    `ltp, cmp, last, last traded price, latest price, mark, mark price, mkt price, close, closing, close price,
    closing price, previous closing price, price per share, price per unit, quote, kurs, aktueller kurs, akt kurs,
    letzter kurs, schlusskurs, schlußkurs, preis, cours, dernier cours, cours actuel, clôture, prix, koers, slotkoers,
    precio, precio de, precio actual, último precio, cotización, prezzo, ultimo prezzo, chiusura, preço, cotação,
    senaste kurs, cena, kurssi, fiyat, цена, 现价, 最新价, 市价, 現在値, 현재가`,
  ),
  Value: new Phrases(
    `cur val, curr value, present value, ending value, local value, base value, value in base, position value in base,
    market value base, market value local, notional value, valuation, wert, kurswert, marktwert, depotwert, gesamtwert,
    aktueller wert, valeur, valorisation, évaluation, valeur de marché, waarde, lokale waarde, marktwaarde, valor,
    valor local, valor de mercado, valor actual, valore, valore locale, controvalore, värde, marknadsvärde, værdi,
    markedsverdi, wartość, lokalna wartość, hodnota, arvo, стоимость, 市值, 評価額, 時価評価額, 평가금액`,
  ),
};
/** Alone this may be a cost, but with a currency it heads a value. */
const AMOUNT = new Phrases("montant");

export const COST = new Phrases(
  `cost, costs, basis, avg, average, invested, investment, purchase, paid, buy, buying, book, entry, open, opening,
  acquisition, target, prior, gain, loss, change, chng, chg, einstand, einstandskurs, einstandswert, einstandspreis,
  kaufkurs, kaufwert, kaufpreis, pru, revient, achat, aankoop, aankoopkoers, gak, coste, costo, compra, medio, carico,
  gav, 成本, 取得, 매입`,
);
export const MULTIPLIER = new Phrases(
  `multiplier, mult, contract size, contract value, contract unit, point value, value per point, per point, pt value,
  tick value, big point, price factor, price scale, multiplikator, kontraktgröße, kontraktgrösse, punktwert,
  bezugsverhältnis, multiplicateur, valeur du point, taille du contrat, multiplicador, valor del punto, moltiplicatore,
  contractgrootte, множитель, 乘数, 乗数, 승수`,
);
export const LOTS = new Phrases("lot, lots");
export const PLEDGED = new Phrases("quantity pledged, pledged quantity, quantity discrepant");
export const CURRENCY = new Phrases("currency, ccy, crncy, währung, devise, valuta, divisa, moneda, moeda, waluta");
export const EXCHANGE_RATE = new Phrases(
  `fx, fx rate, fxrate to base, fx rate to base, exchange rate, devisenkurs, wechselkurs, taux de change, wisselkoers,
  tipo de cambio`,
);
export const ACCOUNT = new Phrases(
  `account, acct, portfolio, depot, depotnummer, konto, kontonummer, compte, rekening, cuenta, conto, conta, счет, 账户,
  口座, 계좌`,
);
export const MARGIN = new Phrases("margin");
export const WEIGHT = new Phrases("weight, gewichtung, pondération");
export const SIDE = new Phrases("side, direction, position, long short, l s");
export const NAME = new Phrases("name, holding, holdings");
const DESCRIPTION = new Phrases(
  `symbol, symbool, ticker, isin, cusip, wkn, description, company, security name, investment name, fund name, product,
  produkt, produit, producto, prodotto, produto, bezeichnung, wertpapier, libellé, nom, nombre, naam, 名称`,
);
/** Only a list of trades or payments has these. */
export const ACTIVITY = new Phrases(
  `trade date, settlement date, run date, transaction, proceeds, commission, commissions, date time, buy sell, action,
  order id, xfer, buchungstag, transaktion`,
);

export function headsIdentifier(heading: Label): boolean {
  return TICKER.is(heading) || NAME.is(heading) || (DESCRIPTION.isIn(heading) && !ACCOUNT.isIn(heading));
}

/** "Value (USD)", "Wert in EUR" and "Price $" are a heading and its currency. */
export function withoutCurrency(heading: Label): { main: string; currency?: string } {
  const [, main, currency] =
    /^(.+?)(?: (?:in|en|em|w|i|v))?[ (]+([A-Za-z]{3}|p|pence|\p{Sc})\)?$/u.exec(String(heading)) ?? [];
  const isStated = main !== undefined && (isCurrency(currency) || /\([A-Z]{3}\)$/.test(String(heading)));
  return isStated ? { main, currency } : { main: String(heading) };
}

export interface Heading {
  field: Field;
  isPlain: boolean;
}

/** Also "Qty (Quantity)", but not "Value (000s)". */
export function headingOf(label: Label): Heading | undefined {
  const { main, currency } = withoutCurrency(label);
  const [, before = main, aside] = /^([^(]*)\(([^)]*)\)$/.exec(main) ?? [];
  const says = (phrases?: Phrases): boolean => Boolean(phrases?.is(before) && phrases.is(aside ?? before));
  if (!fold(before)) return undefined;
  if (currency && AMOUNT.is(main)) return { field: "Value", isPlain: false };
  const field = FIELDS.find((one) => says(PLAIN[one]) || says(ALSO[one]));
  return field && { field, isPlain: says(PLAIN[field]) && (!currency || String(label).endsWith(")")) };
}
