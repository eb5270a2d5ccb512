import type { Engine } from "../functions/runtime/engine";
import { mount } from "./App";
import { excelWorkbook } from "./workbook/excel";

export function mountInExcel(root: HTMLElement, engine: Engine): void {
  mount(root, {
    engine,
    workbook: excelWorkbook,
    namespace: document.querySelector<HTMLMetaElement>("meta[name=namespace]")?.content ?? "",
    background: () => Office.context.officeTheme?.bodyBackgroundColor,
  });
}
