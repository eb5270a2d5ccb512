import { type Area, formatArea, requireArea } from "../../sheets/workbook/address";
import {
  areaInTable,
  fixedTarget,
  isLines,
  parseReference,
  type Reference,
  type TableReference,
} from "../../sheets/workbook/reference";
import { filledPart } from "./cells";
import { areaOfRange, codeOf, rangeAt, run, sheetNamed, supports } from "./requests";

type Name = Extract<Reference, { kind: "name" }>;

/** How Excel says that there is no such thing, or that it is not a range. */
const NO_RANGE = ["ItemNotFound", "InvalidArgument", "InvalidOperation", "InvalidReference"];

function unlessAbsent<T>(lookup: Promise<T>): Promise<T | undefined> {
  return lookup.catch((error: unknown) => (NO_RANGE.includes(codeOf(error)) ? undefined : Promise.reject(error)));
}

function spillOf(anchor: Area): Promise<Area | undefined> {
  return run(async (context) => {
    const spill = rangeAt(context, anchor).getSpillingToRangeOrNullObject().load("address");
    await context.sync();
    return spill.isNullObject ? undefined : areaOfRange(spill);
  });
}

function inTable(reference: TableReference, home: string): Promise<Area | undefined> {
  return run(async (context) => {
    const table = context.workbook.tables.getItem(reference.table).load("showHeaders,showTotals");
    const [range, columns] = [table.getRange().load("address"), table.columns.load("items/name")];
    await context.sync();
    const shape = {
      area: areaOfRange(range),
      headings: columns.items.map(({ name }) => name),
      hasHeaders: table.showHeaders,
      hasTotals: table.showTotals,
    };
    return areaInTable(reference, shape, requireArea(home).row);
  });
}

/** The reference that a name stands for: "" where it stands for something else, and undefined if it is not defined. */
function targetOf({ name, sheet }: Name, scope: "Worksheet" | "Workbook", home: string): Promise<string | undefined> {
  return run(async (context) => {
    const item = (scope === "Worksheet" ? sheetNamed(context, sheet) : context.workbook).names.getItem(name);
    item.load(["type", ...(supports("1.4") ? ["scope"] : []), ...(supports("1.7") ? ["formula"] : [])]);
    await context.sync();
    if (supports("1.4") && item.scope !== scope) return undefined;
    if (supports("1.7")) {
      const target = fixedTarget(item.formula as string);
      if (target === undefined || parseReference(target, home)) return target ?? "";
    }
    // Such as OFFSET(…), which Excel works out.
    if (item.type !== "Range") return "";
    const range = item.getRange().load("address");
    return context.sync().then(
      () => range.address,
      (error: { code: string }) => (NO_RANGE.includes(error.code) ? "" : Promise.reject(error)),
    );
  });
}

/** A sheet's name hides the workbook's. A table's name alone means its data. */
async function behindName(name: Name, home: string): Promise<string> {
  const local = supports("1.4") ? await unlessAbsent(targetOf(name, "Worksheet", home)) : undefined;
  if (local !== undefined) return local;
  if (name.isQualified && !supports("1.4")) return "";
  return (await unlessAbsent(targetOf(name, "Workbook", home))) ?? `${name.name}[#Data]`;
}

/** `seen` holds the references followed so far, since names may refer to each other. */
async function areaBehind(text: string, home: string, seen: string[]): Promise<Area | undefined> {
  const reference = seen.includes(text) ? undefined : parseReference(text, home);
  switch (reference?.kind) {
    case "cells":
      return isLines(reference.area) ? filledPart(reference.area) : reference.area;
    case "spill":
      return supports("1.12") ? spillOf(reference.area) : undefined;
    case "table":
      return inTable(reference, home);
    case "name":
      return areaBehind(await behindName(reference, home), home, [...seen, text]);
    default:
      return undefined;
  }
}

export async function resolve(reference: string, home: string): Promise<string | undefined> {
  const area = await unlessAbsent(areaBehind(reference, home, []));
  return area && formatArea(area);
}
