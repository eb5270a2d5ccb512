import { Grid } from "../../sheets/read/cells/grid";
import { parseNumber } from "../../sheets/read/cells/numbers";
import { readDates, readsAsDates } from "../../sheets/read/dates/dateColumn";
import { numberAsDate } from "../../sheets/read/dates/dateNumber";
import { monthsNamed, parseDate } from "../../sheets/read/dates/dateText";
import { allLanguages, commonLanguages } from "../../sheets/read/dates/languages";
import { InputError } from "../../src/input";
import { drawsFor } from "../support/property.js";

const DAY = 86_400_000;
const list = (length, item) => Array.from({ length }, (_, k) => item(k));
const serial = (iso) => Date.parse(`${iso}Z`.replace(/^(.{10})Z/, "$1")) / DAY + 25_569;
const iso = (value) => new Date(Math.round((value - 25_569) * DAY)).toISOString().slice(0, 16).replace("T00:00", "");
const gridOf = (cells) =>
  Grid.read(
    "prices",
    cells.map((cell) => [cell]),
  );
const serialsOf = (cells) => readDates(gridOf(cells), 0, [...cells.keys()]).serials;
const read = (cells) => serialsOf(cells).map(iso);
const shuffled = (items) => items.map((_, k) => items[(k * 7919) % items.length]);

describe("a text date", () => {
  test.each([
    ...[
      "2024-03-04",
      "4.3.24",
      "04MAR2024",
      "2024-Mar-04",
      "March 4th, 2024",
      "the 4th of March 2024",
      "Mar 4, 24",
      "Monday, March 04, 2024",
      "4 Mar 2024 (Mon)",
      "04/03/2024 Mon",
      "4. März 2024",
      "4. MARZ 2024",
      "Mo., 4. Mrz. 2024",
      "4 de marzo de 2024",
      "4 марта 2024 г.",
      "2024. március 4.",
      "2024年3月4日",
      "2024年3月4日(月)",
      "2024년 3월 4일 월요일",
      "2024. 3. 4.",
      "２０２４／０３／０４",
      "٤ مارس ٢٠٢٤",
      "\u200e2024-\u200e03-\u200e04",
      "४ मार्च २०२४",
      "4 tháng 03, 2024",
      "2024-W10-1",
    ].map((text) => [text, "2024-03-04"]),
    ...[
      "2024-03-04T15:00:00+01:00",
      "2024-03-04 15:00:00 UTC",
      "March 4, 2024 at 3:00 p.m. EST",
      "Mar 4, 2024, 3 PM",
      "Mon Mar 4 15:00:00 EST 2024",
      "Mon Mar 04 2024 15:00:00 GMT+0100 (Central European Standard Time)",
      "2024. 3. 4. 오후 3:00",
      "2024年3月4日 下午3:00",
      "2024年3月4日 15時00分",
      "04MAR2024:15:00:00",
      "20240304 15:00:00",
      "4. marts 2024 kl. 15.00",
      "4 mars 2024 à 15h00",
    ].map((text) => [text, "2024-03-04T15:00"]),
    ...["Mrz 24", "2024年3月", "2024. 3.", "Q1 2024", "1Q24", "Q1'24", "2024年第1季度"].map((text) => [
      text,
      "2024-03-31",
    ]),
    ["Févr 2022", "2022-02-28"],
    ["fevr.-22", "2022-02-28"],
    ["Sept 2021", "2021-09-30"],
    ["1er août 2021", "2021-08-01"],
    ["mar. 5 mar. 2024", "2024-03-05"],
    ["MAR. 6 AOUT 2024 15:00", "2024-08-06T15:00"],
    ["2024-W05", "2024-02-04"],
    ["2020-W53", "2021-01-03"],
  ])("%s is %s", (text, date) => expect(read([text])).toEqual([date]));

  test.each([
    "US Equity",
    "T123",
    "Week 12",
    "Day 20",
    "Fund 10",
    "Run 15",
    "Season 2024",
    "FY2024",
    "S&P 500",
    "Top 40",
    "DAX 40",
    "Russell 2000",
    "Target 2030",
    "MAR24",
    "Mar 10-14",
    "ene-mar 2024",
    "10.1.2",
    "4 mars",
    "T1 2024",
  ])("%s is none", (text) => expect(parseDate(text)).toBeUndefined());

  test("in figures or English, or with no year, does not wait for Intl", () => {
    const spy = jest.spyOn(Intl, "DateTimeFormat");
    jest.isolateModules(() => {
      const fresh = jest.requireActual("../../sheets/read/dates/dateText");
      const texts = ["2024-03-04", "4/3/24", "Monday, March 4th, 2024 at 3:00 PM EST", "2024年3月4日", "US Equity"];
      for (const text of [...texts, "T123", "T12", "FY2024", "S&P 500"]) fresh.parseDate(text);
    });
    expect(spy).not.toHaveBeenCalled();
    spy.mockRestore();
  });
});

describe("a column", () => {
  test("decides between languages", () => {
    expect(read(["listopad 2023", "grudzień 2023"])).toEqual(["2023-11-30", "2023-12-31"]);
    expect(read(["listopad 2023", "studeni 2023"])).toEqual(["2023-10-31", "2023-11-30"]);
    expect(read(["lok 2023", "mar 2023", "jou 2023"])).toEqual(["2023-10-31", "2023-11-30", "2023-12-31"]);
    expect(read(["lip 2023", "srp 2023"])).toEqual(["2023-06-30", "2023-07-31"]);
    expect(read(["Feb 2022", "Avr 2022"])).toEqual(["2022-02-28", "2022-04-30"]);
  });

  test("puts months on the first only among real dates that are", () => {
    expect(read(["Févr 2022", serial("2022-01-01"), "Déc 2021"])).toEqual(["2022-02-01", "2022-01-01", "2021-12-01"]);
    expect(read(["Févr 2022", serial("2022-01-31")])).toEqual(["2022-02-28", "2022-01-31"]);
  });

  test.each([
    [["listopad 2022", "listopad 2023"], /"listopad 2022" could mean 2022-1[01]-3[01] or 2022-1[01]-3[01]/],
    [["lip 2022", "lip 2023"], /"lip 2022" could mean/],
    [["avr 2023", "jui 2023"], /"jui 2023" could mean/],
    [["Jan 2024", "Mar 2024", "huhtikuu 2024"], /"Mar 2024" could mean/],
    [["janvier 2023", "Dezember 2023"], /"Dezember 2023" is not in the language/],
    [["Tuesday, March 4, 2024"], /row 1, column 1 .* another day of the week/],
    [["28 févr. 2023", "30 févr. 2023"], /row 2, column 1 .* not a date/],
    [["2023-W53"], /not a date/],
    [["4 มีนาคม 2567"], /not of the Gregorian calendar/],
    [["4 มี.ค. 67"], /not of the Gregorian calendar/],
    [["۱۴۰۲/۱۲/۱۴"], /not of the Gregorian calendar/],
    [["24. 10. 15.", "24. 10. 16.", "24. 10. 17."], /year could be first or last/],
    [[serial("2025-01-24"), serial("2025-02-24"), "Mrz 24"], /taken the year for a day/],
    [["24. nov. 04.", "24. nov. 05."], /year could be first or last/],
    [["01/02/2020", "01/03/2020"], /day or the month first/],
    [["13/02/2020", "02/14/2020"], /day first in "13\/02\/2020" but the month first/],
    [[43832, "13/02/2020"], /mixes real dates with text/],
    [["Jan-29", "Jan-30", "Jan-31", "Feb-01", "Feb-02"], /do not run like years/],
    [["24/01/30", "24/01/31", "24/02/01", "24/02/02"], /do not run like years/],
    [["Nov-49", "Dec-49", "Jan-50"], /do not run like years/],
  ])("%j is refused", (cells, message) => expect(() => read(cells)).toThrow(message));

  test("across the top is called a row", () => {
    const across = (cells) => () => readDates(Grid.read("prices", [cells]).transposed(), 0, [0, 1]);
    expect(across(["01/02/2020", "01/03/2020"])).toThrow(/^prices row 1: .*Enter them as real dates/);
    expect(across(["2020-01-31", "Total"])).toThrow(/row 1, column 2 .* rest of its row/);
  });

  test("with two-digit years may repeat its dates, in any order", () => {
    const name = (date) => date.toUTCString().slice(8, 11);
    const months = list(120, (k) => new Date(Date.UTC(2010, k + 1, 0)));
    const rows = shuffled(list(100_000, (k) => months[k % 120]));
    const texts = rows.map((date) => `${name(date)}-${date.getUTCFullYear() % 100}`);
    expect(serialsOf(texts)).toEqual(rows.map((date) => date / DAY + 25_569));

    const days = list(365, (k) => new Date(Date.UTC(2023, 0, k + 1)));
    const yearless = days.flatMap((date) => list(5, () => `${name(date)}-${date.toISOString().slice(8, 10)}`));
    expect(() => read(yearless)).toThrow(/do not run like years/);
    expect(() => read(shuffled(yearless))).toThrow(/do not run like years/);
  });

  test.each([
    [["Set 10", "Set 11", "Set 12"], false],
    [["Gen 10", "Gen 11", "Set 10", "Set 11"], false],
    [["Gen 10", "Out 11", "Pro 12"], false],
    [["Set 12"], false],
    [[], false],
    [["ago 12", "set 12", "ott 12"], true],
    [["Dez 2021", "Dez 2022"], true],
    [["Dec 21", "Dec 22"], true],
    [["4 set 2024", "5 set 2024"], true],
    [["lip 2023", "srp 2023"], true],
  ])("%j reads as dates: %s", (texts, answer) => expect(readsAsDates(texts)).toBe(answer));
});

describe("dates written by Intl", () => {
  const STYLES = [
    { dateStyle: "full" },
    { dateStyle: "long" },
    { dateStyle: "medium" },
    { dateStyle: "short" },
    { dateStyle: "long", timeStyle: "long" },
    { dateStyle: "medium", timeStyle: "short", hour12: true },
    { weekday: "short", day: "numeric", month: "short", year: "numeric" },
    { day: "2-digit", month: "short", year: "2-digit" },
    { month: "long", year: "numeric" },
    { month: "short", year: "numeric" },
  ];
  const SERIES = [
    list(26, (k) => Date.UTC(2021, 10, 3 + 17 * k, (5 * k) % 24, 30)),
    list(3, (k) => Date.UTC(2023, 6 + 2 * k, [14, 27, 5][k], 15, 30)),
  ];

  function expected(time, style) {
    const date = new Date(time);
    if (style.timeStyle) return time / DAY + 25_569;
    const monthOnly = !style.dateStyle && !style.day;
    return Math.floor((monthOnly ? Date.UTC(date.getUTCFullYear(), date.getUTCMonth() + 1, 0) : time) / DAY) + 25_569;
  }

  const firstOf = (languages) => languages.slice(0, drawsFor(languages.length));

  function outcome(locale, style, times) {
    const format = new Intl.DateTimeFormat(locale, { ...style, calendar: "gregory", timeZone: "UTC" });
    const texts = times.map((time) => format.format(time));
    try {
      const right = read(texts).join() === times.map((time) => iso(expected(time, style))).join();
      return { locale, texts: texts.slice(0, 3), fate: right ? "read" : "wrong" };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { locale, fate: "refused" };
    }
  }

  test.each([
    [
      "common languages",
      () => [...commonLanguages().map(({ locale }) => locale), "en", "en-GB", "en-IN", "ar-EG"],
      0.9,
    ],
    ["all languages", () => firstOf(allLanguages()).map(({ locale }) => locale), 0.85],
  ])("in %s are read or refused, never misread", (_, locales, share) => {
    const outcomes = locales().flatMap((locale) =>
      STYLES.flatMap((style) => SERIES.map((times) => outcome(locale, style, times))),
    );
    expect(outcomes.filter(({ fate }) => fate === "wrong")).toEqual([]);
    expect(outcomes.filter(({ fate }) => fate === "read").length / outcomes.length).toBeGreaterThan(share);
  });
});

test.each([
  ["January", [1]],
  ["févr.", [2]],
  ["3月", [3]],
  ["3월", [3]],
  ["listopad", [10, 11]],
  ["Equity", []],
  ["3", []],
  ["M1", []],
])("the heading %s names the months %j", (word, months) => expect(monthsNamed(word)).toEqual(months));

test("Unix times are dates from 1990 to 2100", () => {
  expect(numberAsDate(1_709_510_400)).toEqual({ form: "Unix seconds", serial: serial("2024-03-04") });
  expect(numberAsDate(1_709_553_600_000)).toEqual({ form: "Unix milliseconds", serial: serial("2024-03-04") + 0.5 });
  for (const value of [6e8, 5e9, 6e11, 5e12]) expect(numberAsDate(value)).toBeUndefined();
});

describe("a number held as text", () => {
  test.each([
    ["１２．５％", 0.125],
    ["－０．５", -0.5],
    ["0.00648-", -0.00648],
    ["1.234,5-", -1234.5],
    ["5%-", -0.05],
    ["US$12.30", 12.3],
    ["-R$ 1.234,50", -1234.5],
    ["₩1200", 1200],
    ["12,5 ₽", 12.5],
    ["￥５００", 500],
  ])("%s is %d", (text, value) => expect(gridOf([text]).number(0, 0)).toBe(value));

  test.each(["m²", "10²", "½", "1½", "①", "-5-", "(5)-", "5--", "12,-", "US 12", "FUND$1"])("%s is none", (text) =>
    expect(parseNumber(text)).toBeUndefined(),
  );
});
