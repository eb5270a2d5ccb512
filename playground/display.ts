import { InterceptCellContentPriority, INTERCEPTOR_POINT, SheetInterceptorService } from "@univerjs/preset-sheets-core";
import { type Injector, InterceptorEffectEnum } from "@univerjs/presets";

/** Univer shows an unformatted 0.12594126… as 1.259413E-01. Such numbers get a format as they are drawn. */
export function formatLongNumbers(injector: Injector): void {
  injector.get(SheetInterceptorService).intercept(INTERCEPTOR_POINT.CELL_CONTENT, {
    priority: InterceptCellContentPriority.NUMFMT + 1,
    effect: InterceptorEffectEnum.Value | InterceptorEffectEnum.Style,
    handler(cell, { workbook }, next) {
      const isLong = typeof cell?.v === "number" && Math.abs(cell.v) > 1e-4 && String(cell.v).length > 11;
      const style = isLong ? workbook.getStyles().getStyleByCell(cell) : undefined;
      return next(isLong && !style?.n ? { ...cell, s: { ...style, n: { pattern: "0.000000" } } } : cell);
    },
  });
}
