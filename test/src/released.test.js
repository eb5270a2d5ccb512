import { resolve } from "node:path";
import ts from "typescript";

test("a program written against the first release still compiles", () => {
  const program = ts.createProgram(["test/src/released.mts"], {
    strict: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    types: [],
    paths: { riskbudget: [resolve("src/index.ts")] },
  });
  const errors = ts.getPreEmitDiagnostics(program, program.getSourceFile("test/src/released.mts"));
  expect(errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"))).toEqual([]);
});
