import { cellMessage, type Cells } from "../sheets/read";
import type { Engine } from "./runtime/engine";

type Invocation = CustomFunctions.CancelableInvocation & { isInValuePreview?: boolean };

/** Out here, where it closes over no call. */
function nothingToCancel(): void {}

export function registerWithExcel(engine: Engine, names: readonly string[]): void {
  for (const name of names) {
    CustomFunctions.associate(name, async (...args: unknown[]): Promise<Cells> => {
      // Taken from the end, since Excel may hold older metadata with fewer parameters.
      const invocation = args.pop() as Invocation;
      const { outcome, cancel } = engine.calculate(
        name,
        args,
        invocation.isInValuePreview ? undefined : invocation.address,
      );
      invocation.onCanceled = cancel;
      const { value, error } = await outcome;
      // office.js keeps the invocation until Excel cancels it, which may be never, and `cancel` holds the arguments.
      invocation.onCanceled = nothingToCancel;
      if (value) return value;
      const { invalidValue, notAvailable } = CustomFunctions.ErrorCode;
      throw new CustomFunctions.Error(
        error?.code === "#N/A" ? notAvailable : invalidValue,
        cellMessage(error?.message ?? ""),
      );
    });
  }
}
