import {
  ArrayValueObject,
  AsyncObject,
  BaseFunction,
  type BaseValueObject,
  ErrorValueObject,
  ErrorType,
  FunctionType,
  IDescriptionService,
  IFunctionService,
  NumberValueObject,
  StringValueObject,
} from "@univerjs/preset-sheets-core";
import type { Injector, Nullable } from "@univerjs/presets";
import type { Outcome } from "../../functions/call";
import type { Engine } from "../../functions/runtime/engine";
import { formatArea } from "../../sheets/workbook/address";

/** An entry of functions.json. */
export interface Description {
  name: string;
  description: string;
  parameters: { name: string; description: string; optional?: boolean; dimensionality?: string }[];
}

/** As Excel would send it. */
function plain(value: Nullable<BaseValueObject>): unknown {
  if (!value || value.isNull()) return null;
  return value.isError() ? { type: "Error", basicValue: value.getValue() } : value.getValue();
}

function argumentOf(value: BaseValueObject | undefined, isRange: boolean): unknown {
  if (!value?.isArray()) return isRange && plain(value) !== null ? [[plain(value)]] : plain(value);
  const array = value as ArrayValueObject;
  const [rows, columns] = [array.getRowCount(), array.getColumnCount()];
  const cells = Array.from({ length: rows }, (_, r) =>
    Array.from({ length: columns }, (_, c) => plain(array.get(r, c))),
  );
  return isRange || rows * columns > 1 ? cells : cells[0][0];
}

/** Built cell by cell, since Univer's own conversion would read numbers and dates into text. */
function resultOf({ value, error }: Outcome): BaseValueObject {
  if (!value) return ErrorValueObject.create(error?.code as ErrorType);
  const calculateValueList = value.map((row) =>
    row.map((cell) => (typeof cell === "number" ? NumberValueObject.create(cell) : StringValueObject.create(cell))),
  );
  return ArrayValueObject.create({
    calculateValueList,
    rowCount: value.length,
    columnCount: value[0].length,
    unitId: "",
    sheetId: "",
    row: -1,
    column: -1,
  });
}

/** A subclass, because functions registered the simple way cannot tell a blank from 0. */
class WorksheetFunction extends BaseFunction {
  override needsSheetsInfo = true;
  // Univer would answer a wrong count with a bare #N/A. The function itself says which argument is missing.
  override minParams = -1;
  override maxParams = -1;

  constructor(
    private readonly description: Description,
    private readonly engine: Engine,
  ) {
    super(description.name);
  }

  override isAsync(): boolean {
    return true;
  }

  override isArgumentsIgnoreNumberPattern(): boolean {
    return true;
  }

  override calculate(...given: BaseValueObject[]): AsyncObject | BaseValueObject {
    const { name, parameters } = this.description;
    if (given.length > parameters.length) return ErrorValueObject.create(ErrorType.VALUE);
    const args = parameters.map(({ dimensionality }, k) => argumentOf(given[k], dimensionality === "matrix"));
    const sheet = this.getSheetsInfo().sheetNameMap[this.subUnitId ?? ""];
    return new AsyncObject(
      this.engine
        .calculate(name, args, formatArea({ sheet, row: this.row, column: this.column }))
        .outcome.then(resultOf),
    );
  }
}

export function registerFunctions(injector: Injector, descriptions: readonly Description[], engine: Engine): void {
  injector
    .get(IFunctionService)
    .registerExecutors(...descriptions.map((description) => new WorksheetFunction(description, engine)));
  injector.get(IDescriptionService).registerDescriptions(
    descriptions.map(({ name, description, parameters }) => ({
      functionName: name,
      functionType: FunctionType.Financial,
      description,
      abstract: description,
      functionParameter: parameters.map((parameter) => ({
        name: parameter.name,
        detail: parameter.description,
        example: "",
        require: parameter.optional ? 0 : 1,
        repeat: 0,
      })),
    })),
  );
}
