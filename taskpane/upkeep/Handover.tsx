import { Button, Checkbox } from "@fluentui/react-components";
import { type ReactElement, type ReactNode, useEffect, useState } from "react";
import { splitAddress } from "../../sheets/workbook/address";
import { Messages } from "../findings/Messages";
import { useHost } from "../host";
import { Bullets, Choice, Hint, Notice, Row, Section } from "../ui/layout";
import { useTask } from "../ui/useTask";
import { modelsAmong } from "./models";
import { offerFor, type TableOffer } from "./selected";
import { useRework, useSearcher } from "./useUpkeep";

const WORDS = {
  download: { title: "New data for your model", button: "Give it to the model", done: "The model now reads" },
  statement: { title: "A statement for your model", button: "Fill in the holdings", done: "The holdings are those of" },
};
/** A longer list is folded, so that the button stays in sight. */
const MOST_CHANGES = 6;

function Changes({ changes }: { changes: string[] }): ReactElement {
  const [isWhole, setIsWhole] = useState(false);
  if (isWhole || changes.length <= MOST_CHANGES) return <Bullets items={changes} />;
  return (
    <div>
      <Bullets items={changes.slice(0, MOST_CHANGES - 1)} />
      <Button size="small" onClick={() => setIsWhole(true)}>
        Show all {changes.length} changes
      </Button>
    </div>
  );
}

interface Offered {
  /** The cell of the model's formula. */
  home: string;
  offer: TableOffer;
}

/** Offers the selected table to the workbook's model. `children` build a new one on it, unless it is a statement. */
export function Handover(props: {
  address: string;
  edits: number;
  onDone: () => void;
  children: ReactNode;
}): ReactElement {
  const { address, edits, onDone, children } = props;
  const { workbook } = useHost();
  const searcher = useSearcher();
  const [chosen, choose] = useState<string>();
  const [sells, setSells] = useState(false);
  const looking = useTask<Offered[]>();
  const { start } = looking;
  useEffect(
    () =>
      start("Looking for a model", async ({ signal }) => {
        const reader = searcher();
        const found: Offered[] = [];
        for (const model of modelsAmong(await reader.workbook.findFormulas())) {
          // A model that the pane cannot work out gets no offer.
          const offer = !signal.aborted && (await offerFor(model, address, reader, sells).catch(() => undefined));
          if (offer) found.push({ home: model.address, offer });
        }
        return found;
      }),
    [address, edits, sells, searcher, start],
  );
  const offers = looking.result ?? [];
  const { home = "", offer } = offers.find((one) => one.home === chosen) ?? offers.at(0) ?? {};
  const make = useRework(home);
  const writing = useTask();
  const plan = offer?.plan?.edits.length ? offer.plan : undefined;
  const write = (done: string) => (): void =>
    plan &&
    writing.start("Writing", async () => {
      await make(plan, `${done} ${address}.`);
      await workbook.select(home);
      onDone();
    });

  return (
    <>
      {offer && (
        <Section title={WORDS[offer.kind].title}>
          {offers.length > 1 ? (
            <Row>
              <Choice label="Model" value={home} options={offers.map((one) => one.home)} onChange={choose} />
            </Row>
          ) : (
            <Hint>It is the one on the sheet {splitAddress(home).sheet}. Assets are matched by name.</Hint>
          )}
          <Changes changes={offer.changes} />
          {offer.doubts.length > 0 && (
            <Notice intent="warning">
              <Messages messages={offer.doubts} />
            </Notice>
          )}
          {offer.kind === "statement" && offer.strangers > 0 && (
            <Checkbox label="Add what the model lacks, to be sold" checked={sells} onChange={() => setSells(!sells)} />
          )}
          {offer.obstacle && <Notice intent="error">{offer.obstacle}</Notice>}
          {offer.plan && !plan && <Hint>The model has all this already.</Hint>}
          {plan && (
            <Row>
              <Button
                appearance="primary"
                disabledFocusable={looking.running || writing.running}
                onClick={write(WORDS[offer.kind].done)}
              >
                {WORDS[offer.kind].button}
              </Button>
            </Row>
          )}
          {writing.status}
        </Section>
      )}
      {offer?.kind === "download" && <Section title="Or build another model">{null}</Section>}
      {offer?.kind !== "statement" && children}
    </>
  );
}
