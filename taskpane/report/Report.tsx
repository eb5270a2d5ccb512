import { Button, Field, Input } from "@fluentui/react-components";
import { type ReactElement, useEffect, useMemo, useState } from "react";
import { Verdict } from "../findings/Verdict";
import { useHost } from "../host";
import { portfolioOf, type PortfolioView } from "../portfolio/view";
import { isAbsent } from "../print/exhibit";
import type { Subject } from "../subject/subject";
import { counted } from "../ui/format";
import { Hint, Notice, Section, Stack, Working } from "../ui/layout";
import { useTask } from "../ui/useTask";
import { useUpkeep } from "../upkeep/useUpkeep";
import { type Part, Parts } from "./Parts";
import { whyNoReport } from "./refusal";
import { useToday } from "./useToday";
import { useTrades } from "./useTrades";
import { CHECK_SHEET, DEFAULT_TITLE, gather, optionalPartsOf, warningsOf, writeSheets, type Written } from "./write";

const LONGEST_TITLE = 120;

interface Choices {
  title: string;
  leftOut: readonly string[];
}

function Done({ report, check, failures, warnings }: Written): ReactElement {
  const sheets = check ? `the sheets "${report}" and "${check}"` : `the sheet "${report}"`;
  return (
    <Notice intent={failures || warnings ? "warning" : "success"} title={`Wrote ${sheets}`}>
      {failures > 0 && `${counted(failures, "part")} failed. The first page says why. `}
      {warnings > 0 && `Read the ${counted(warnings, "warning")} on the first page.`}
    </Notice>
  );
}

function Writer(props: {
  subject: Subject;
  portfolio: PortfolioView;
  choices: Choices;
  onChange: (choices: Choices) => void;
}): ReactElement {
  const { subject, portfolio, choices, onChange } = props;
  const { workbook, engine, runner } = useHost();
  const { result, running, status, start, reset } = useTask<Written>();
  // Once a sheet is being added, there is nothing left to cancel.
  const [isWriting, setWriting] = useState(false);
  useEffect(() => reset, [subject, reset]);

  const optional = useMemo(() => optionalPartsOf({ call: subject.call, view: portfolio }), [subject, portfolio]);
  const own = useMemo(() => warningsOf(subject, portfolio), [subject, portfolio]);
  const binding = portfolio.binding?.length ?? 0;
  const trades = useTrades(subject.call, portfolio);
  const ofTrades = trades && !isAbsent(trades) ? trades.warnings : [];
  const outside = useUpkeep(subject)?.warnings ?? [];
  const warnings = outside.length + own.length + ofTrades.filter((text) => !own.includes(text)).length;

  const write = (): void =>
    start("Working out the report", async (watch) => {
      const gathered = await gather(
        { subject, portfolio, ...choices, written: new Date() },
        { workbook, calculations: engine.journal.calculations(), run: (job, own) => runner.run(job, own) },
        watch,
      );
      setWriting(true);
      return writeSheets(gathered, workbook).finally(() => setWriting(false));
    });

  const chosen = optional.map(({ name, remark, obstacle }): Part => {
    if (obstacle) return { name, remark: obstacle, included: false };
    const others = choices.leftOut.filter((other) => other !== name);
    const include = (included: boolean): void =>
      onChange({ ...choices, leftOut: included ? others : [...others, name] });
    return { name, remark, included: !choices.leftOut.includes(name), onChange: include };
  });
  const parts: Part[] = [
    { name: "What was asked", remark: "Data, method, measure, budgets, limits and target.", included: true },
    {
      name: portfolio.shares ? "Weights and risk" : "Weights",
      remark: `${counted(portfolio.order.length, "asset")}, and any groups, as tables with bars.`,
      included: true,
    },
    {
      name: "Limits and warnings",
      remark:
        binding || warnings
          ? `${counted(binding, "binding limit")}, and ${counted(warnings, "warning")}.`
          : "There are none.",
      included: true,
    },
    ...chosen.filter(({ name }) => name !== CHECK_SHEET),
    {
      name: "Trades",
      remark: !trades ? "Looking for the trades." : isAbsent(trades) ? trades.absent : trades.source,
      included: trades !== undefined && !isAbsent(trades),
    },
    ...chosen.filter(({ name }) => name === CHECK_SHEET),
  ];

  const isBusy = running || isWriting;
  return (
    <Stack>
      <Hint>A new sheet for a committee. Its first page stands alone, and it opens without the add-in.</Hint>
      <Field label="Title">
        <Input
          value={choices.title}
          placeholder={DEFAULT_TITLE}
          maxLength={LONGEST_TITLE}
          onChange={(_, { value }) => onChange({ ...choices, title: value })}
        />
      </Field>
      <Button appearance="primary" disabledFocusable={isBusy} onClick={write}>
        Write the report
      </Button>
      {isWriting ? <Working label="Writing the sheets" /> : status}
      {result && !isBusy && <Done {...result} />}
      <Section title="What it will hold">
        <Parts parts={parts} />
      </Section>
    </Stack>
  );
}

export function Report({ subject: selected }: { subject: Subject }): ReactElement {
  const today = useToday(selected);
  const subject = today ?? selected;
  const [choices, setChoices] = useState<Choices>({ title: "", leftOut: [] });
  const portfolio = useMemo(() => portfolioOf(subject.call), [subject]);
  const refusal = whyNoReport(subject.call);
  if (!today) return <Working label="Finding the portfolio that this walk leads to" />;
  if (portfolio && !refusal)
    return <Writer subject={subject} portfolio={portfolio} choices={choices} onChange={setChoices} />;
  return (
    <Stack>
      <Notice intent="info" title="No report">
        {refusal?.reason}
      </Notice>
      {refusal?.hasFailed && <Verdict call={subject.call} />}
    </Stack>
  );
}
