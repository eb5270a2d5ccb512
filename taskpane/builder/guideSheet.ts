// What a colleague, or the analyst a year on, needs in order to use the model.
import { MEASURE_NAMES, traitsOfMeasure } from "../../src/measures";
import { Draft, HEADER_ROW, STATUS_ROW } from "./draft";
import { assetColumns, type Plan } from "./plan";

const ROUTINE = [
  ["1. Data", "Add the new rows, or paste a longer download over the old one."],
  ["2. Holdings", "In Assets, bring the holdings up to date. In Settings, type the cash and any deposit."],
  ["3. Status", "Read the line at the top of any sheet. Checks has every finding."],
  ["4. Orders", "Orders has what to buy and sell. With a band, it waits until a weight has left it."],
];

const LIMITS = [
  ["Equity <= 60%", "The weight of a Group or of an asset. Type it in three cells."],
  ["Equity risk = 40%", "Its share of the risk, with =, <= or >=. Its assets' budgets keep their proportions."],
  ["Tracking error <= 2%", "Annual, against the column Benchmark in Assets."],
  ["Under a target", 'While "limits on" is final, limits hold on what is bought, and may exceed 100%.'],
];

export function guideSheet(name: string, plan: Plan): Draft {
  const draft = new Draft(name, [21, 85], STATUS_ROW).open("Guide", "No formula reads this sheet.");
  const measures = MEASURE_NAMES.map((measure) => [measure, traitsOfMeasure(measure).label]);
  const sections: [string, string[][]][] = [
    ["Each month", ROUTINE],
    ["Columns of Assets", assetColumns(plan).map(({ heading, note }) => [heading, `${heading} ${note}.`])],
    ["Rows of Limits", LIMITS],
    ["Risk measures", plan.contents.kind === "covariance" ? [] : measures],
  ];
  let row = HEADER_ROW;
  for (const [title, lines] of sections.filter(([, lines]) => lines.length)) {
    draft.put(row, 0, [[title, ""]], { style: "heading" });
    draft.put(row + 1, 0, lines);
    row += lines.length + 2;
  }
  return draft;
}
