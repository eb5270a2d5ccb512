import { FluentProvider, makeStyles, tokens } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { createRoot } from "react-dom/client";
import { Build } from "./build/Build";
import { Welcome } from "./build/Welcome";
import { Diagnose } from "./diagnose/Diagnose";
import { SolvePicker } from "./diagnose/SolvePicker";
import { useSubject } from "./diagnose/useSubject";
import { type Host, HostContext, useHost } from "./host";
import { Tune } from "./tune/Tune";
import { Boundary } from "./ui/Boundary";
import { Stack } from "./ui/layout";
import { Tabs } from "./ui/Tabs";
import { useTheme } from "./ui/theme";

const TABS = ["Diagnose", "Tune", "Build"] as const;

const useStyles = makeStyles({
  root: { height: "100%", display: "flex", flexDirection: "column" },
  // Office draws its own menu over the top right corner.
  tabs: { padding: "0 40px 0 8px", borderBottom: `1px solid ${tokens.colorNeutralStroke2}` },
  body: { flex: 1, overflowY: "auto", padding: "12px 20px 20px", overflowWrap: "anywhere" },
  hidden: { position: "absolute", clipPath: "inset(50%)", width: "1px", height: "1px", overflow: "hidden" },
});

function App(): ReactElement {
  const styles = useStyles();
  const theme = useTheme(useHost().background);
  const [tab, setTab] = useState<(typeof TABS)[number]>("Diagnose");
  const { subject, addresses, choose } = useSubject();
  // Tune and Build stay mounted, so that a look at another tab loses nothing typed.
  const panel = (name: typeof tab, content: ReactElement): ReactElement => (
    <div role="tabpanel" aria-label={name} hidden={tab !== name}>
      <Boundary>{content}</Boundary>
    </div>
  );
  const welcome = <Welcome onBuild={() => setTab("Build")} />;
  return (
    <FluentProvider theme={theme} className={styles.root}>
      <nav className={styles.tabs} aria-label="Pane">
        <Tabs names={TABS} selected={tab} onSelect={setTab} />
      </nav>
      <main className={styles.body}>
        <h1 className={styles.hidden}>RiskBudget</h1>
        <Stack>
          {subject && tab !== "Build" && (
            <SolvePicker address={subject.address} addresses={addresses} onChoose={choose} />
          )}
          {tab === "Diagnose" && panel("Diagnose", subject ? <Diagnose subject={subject} /> : welcome)}
          {panel(
            "Tune",
            subject ? (
              <Tune onPin={() => choose(subject.address)} subject={subject} active={tab === "Tune"} />
            ) : (
              welcome
            ),
          )}
          {panel("Build", <Build onInserted={() => setTab("Diagnose")} />)}
        </Stack>
      </main>
    </FluentProvider>
  );
}

export function mount(root: HTMLElement, host: Host): void {
  createRoot(root).render(
    <HostContext value={{ ...host, runner: host.engine.newRunner() }}>
      <App />
    </HostContext>,
  );
}
