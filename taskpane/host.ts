import { createContext, useContext } from "react";
import type { Engine } from "../functions/runtime/engine";
import type { Runner } from "../functions/runtime/runner";
import type { Visibility } from "./visibility";
import type { Workbook } from "../sheets/workbook/workbook";

/** What Excel, or the playground, gives the pane. */
export interface Host {
  engine: Engine;
  workbook: Workbook;
  /** Put before function names in the formulas that the pane writes; usually "". */
  namespace: string;
  /** The address of the manual's page on the pane. */
  manual: string;
  /** Office's own background colour, where there is an Office. */
  background(): string | undefined;
  /** Absent where the pane is always in sight. */
  visibility?: Visibility;
}

export const HostContext = createContext<(Host & { runner: Runner }) | undefined>(undefined);

export function useHost(): Host & { runner: Runner } {
  const host = useContext(HostContext);
  if (!host) throw new Error("The pane has no host.");
  return host;
}
