// What each row of a statement is.
import { sum } from "../../../../src/linalg/vector";
import { lastIsSum } from "../../assets/list";
import { nameKey } from "../../assets/names";
import type { Grid } from "../../cells/grid";
import { Phrases, TOTAL } from "../../cells/words";
import { agrees, type Columns } from "./columns";
import { isCurrency } from "./money";
import type { Section } from "./sections";

export type LineKind = "position" | "cash" | "total" | "tax lot" | "remark";

export const CASH = new Phrases(
  `cash, money market, sweep, core position, pending activity, unsettled, bargeld, barbestand, guthaben, kontostand,
  liquidität, verrechnungskonto, espèces, liquidités, contanten, geldrekening, efectivo, liquidez, liquidità, contanti,
  dinheiro, likvider, gotówka, 现金, 現金, 預り金, 현금, 예수금`,
);
const ONLY_CASH = new Phrases("cash");
const FOREX = new Phrases("forex");
const WHOLE_ACCOUNT = new Phrases(
  `account total, total account, total account value, portfolio total, total portfolio, positions total, total value,
  total market value, sub total, gesamtwert, gesamtsumme, depotwert, zwischensumme, sous total, total portefeuille`,
);
const [SUMMARY, TAX_LOT] = [new Phrases("summary"), new Phrases("lot")];
const TICKER_LIKE = /^[A-Z\d.]{1,5}$/;
const PROSE = /(\S+ +){3}\S|: /;

export class Lines {
  private readonly amounts: number[];
  private readonly lastFigured: number;

  constructor(
    private readonly grid: Grid,
    private readonly section: Section,
    private readonly columns: Columns,
    private readonly wanted: ReadonlySet<string>,
  ) {
    this.amounts = [columns.Quantity, columns.Price, columns.Value].filter((c) => c !== undefined);
    this.lastFigured = section.rows.filter((r) => this.hasAmount(r)).at(-1) ?? -1;
  }

  /** For each row of the section. */
  kinds(): Map<number, LineKind> {
    const { rows } = this.section;
    const lots = this.taxLots();
    const kinds = new Map<number, LineKind>();
    const counted: number[] = [];
    const labelled = new Set(rows.filter((r) => this.saysTotal(r)));
    const others = rows.filter((r) => !labelled.has(r) && !lots.has(r));
    for (const r of rows) {
      let kind: LineKind = "position";
      if (lots.has(r)) kind = "tax lot";
      else if (labelled.has(r) ? !this.isCompany(r, others) : this.addsUp(r, counted, others)) kind = "total";
      else if (this.isRemark(r)) kind = "remark";
      else if (this.isCash(r)) kind = "cash";
      if (kind === "position" || kind === "cash") counted.push(r);
      kinds.set(r, kind);
    }
    return kinds;
  }

  /** 0 where there is none. */
  private figure(r: number, c: number | undefined): number {
    return (c !== undefined && this.grid.number(r, c)) || 0;
  }

  private get hasUnits(): boolean {
    return this.columns.Quantity !== undefined;
  }

  private hasAmount(r: number): boolean {
    return this.amounts.some((c) => this.grid.isFigure(r, c));
  }

  private isWanted(r: number): boolean {
    return this.wanted.has(nameKey(this.grid.label(r, this.columns.name)));
  }

  private texts(r: number, columns = this.grid.filledIn(r)): string[] {
    return columns.filter((c) => this.grid.isText(r, c)).map((c) => String(this.grid.label(r, c)));
  }

  private opening(r: number): string {
    return String(this.grid.label(r, this.grid.filledIn(r)[0]));
  }

  /** What the row calls itself: its first cell, and its names. A tagged row opens with its section and its kind. */
  private labels(r: number): string[] {
    const opening = this.grid.filledIn(r).slice(0, this.section.isTagged ? 3 : 1);
    return this.texts(r, [...opening, ...this.columns.identifiers]);
  }

  /** Rows that break down the summary above them. */
  private taxLots(): Set<number> {
    const { grid, section, columns } = this;
    const level = columns.spare.find((c) => SUMMARY.is(grid.label(section.rows[0], c)));
    return new Set(section.rows.filter((r) => level !== undefined && TAX_LOT.is(grid.label(r, level))));
  }

  private saysTotal(r: number): boolean {
    const labels = this.labels(r);
    const isUnpriced = this.columns.Price !== undefined && !this.figure(r, this.columns.Price);
    const isTotal = (label: string): boolean => TOTAL.is(label) || (WHOLE_ACCOUNT.is(label) && !this.isWanted(r));
    return isUnpriced ? labels.some(isTotal) : TOTAL.is(this.opening(r));
  }

  /** A company can be called Total. Its row has a price, and a quantity that is not the sum of the others. */
  private isCompany(r: number, others: readonly number[]): boolean {
    const { Quantity, Price, Value } = this.columns;
    const quantities = [...others, r].map((row) => this.figure(row, Quantity));
    return this.figure(r, Price ?? Value) > 0 && quantities.at(-1) !== 0 && !lastIsSum(quantities);
  }

  /** "Total Return" can be a fund, so a label that says more than "Total", or something else, needs the values to agree. */
  private addsUp(r: number, above: readonly number[], others: readonly number[]): boolean {
    const { Quantity, Price, Value } = this.columns;
    const total = this.figure(r, Value);
    if (!total) return false;
    const hasNoUnits = this.hasUnits && !this.figure(r, Price ?? Quantity);
    if (!hasNoUnits && r !== this.lastFigured) return false;
    const isLabelled = (hasNoUnits ? this.labels(r) : [this.opening(r)]).some((label) => TOTAL.isIn(label));
    const values = above.map((row) => this.figure(row, Value));
    if (isLabelled && values.length > 1 && lastIsSum([...values, total])) return !this.isCompany(r, above);
    if (!hasNoUnits || this.isWanted(r) || (!isLabelled && this.isCash(r))) return false;
    const isSum = (part: number, count: number): boolean =>
      count > (isLabelled ? 0 : 1) && Math.abs(part - total) <= 0.005 * (count + 1);
    const rest = others.filter((row) => row !== r).map((row) => this.figure(row, Value));
    let run = 0;
    return isSum(sum(rest), rest.length) || values.reverse().some((value, k) => isSum((run += value), k + 1));
  }

  /** Small print and captions have no amount. Nor has a holding that was left blank, which must not go unseen. */
  private isRemark(r: number): boolean {
    const { grid, columns } = this;
    if (this.hasAmount(r) || this.isWanted(r)) return false;
    const isAfter = r > this.lastFigured;
    const isProse = this.texts(r).some((text) => PROSE.test(text));
    const isAlone = grid.filledIn(r).length === 1;
    const isApart =
      isAfter && this.section.rows.indexOf(r) - this.section.rows.indexOf(this.lastFigured) < r - this.lastFigured;
    const name = String(grid.labelIfAny(r, columns.name) ?? "");
    const worded = this.amounts.filter((c) => !grid.isEmpty(r, c));
    // Where the quantity comes first, the labels of a summary below the table stand in its column.
    const [opening] = grid.filledIn(r);
    if (isApart && worded.length === 1 && worded[0] === opening && !grid.isMissingMark(r, opening)) return true;
    if (TICKER_LIKE.test(name)) return false;
    if (worded.length) return isAlone || (isApart && isProse);
    if (!name) return !this.isCash(r);
    return this.hasUnits ? isAlone || isApart : isProse && isAfter;
  }

  /** A fund with a quantity and a price is a holding, whatever it is called. */
  private isCash(r: number): boolean {
    const { Quantity, Price, Value, name } = this.columns;
    const [quantity, price, value] = [Quantity, Price, Value].map((c) => this.figure(r, c));
    const label = String(this.grid.label(r, name));
    if (ONLY_CASH.is(label)) return !quantity || !price || [quantity, price].includes(1) || price === 100;
    if (!this.hasUnits || this.isWanted(r)) return false;
    if (!quantity) return (!price || price === 1) && this.texts(r).some((text) => CASH.isIn(text) || isCurrency(label));
    if (isCurrency(label) && this.texts(r).some((text) => FOREX.is(text) || ONLY_CASH.is(text))) return true;
    if (price === 1 && this.grid.isEmpty(r, name)) return this.labels(r).some((text) => CASH.isIn(text));
    const isAtPar = price ? agrees(value, (quantity * price) / 100) : Price !== undefined && quantity === value;
    return isAtPar && this.labels(r).some((text) => CASH.isIn(text));
  }
}
