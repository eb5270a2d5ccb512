import type { Engine } from "../functions/runtime/engine";
import { mount } from "./App";
import type { Visibility } from "./visibility";
import { newExcelWorkbook } from "./excel";

function background(): string | undefined {
  try {
    return Office.context.officeTheme?.bodyBackgroundColor;
  } catch {
    return undefined; // On a host with no theme to give, the property itself throws.
  }
}

export function mountInExcel(root: HTMLElement, engine: Engine, visibility: Visibility): void {
  mount(root, {
    engine,
    workbook: newExcelWorkbook(),
    namespace: document.querySelector<HTMLMetaElement>("meta[name=namespace]")?.content ?? "",
    manual: "pane.html",
    background,
    visibility,
  });
}
