import { FluentProvider, Link, makeStyles, tokens } from "@fluentui/react-components";
import { Activity, type ReactElement, type ReactNode, useState, useSyncExternalStore } from "react";
import { createRoot } from "react-dom/client";
import type { Runner } from "../functions/runtime/runner";
import { Build } from "./builder/Build";
import { Convergence } from "./convergence/Convergence";
import { type Host, HostContext, useHost } from "./host";
import { Portfolio } from "./portfolio/Portfolio";
import { Report } from "./report/Report";
import { Chosen } from "./subject/Chosen";
import { useLastReady } from "./subject/useLastReady";
import { useTracked } from "./subject/useTracked";
import { Tune } from "./tune/Tune";
import { type Step, StepsContext } from "./edits/undo";
import { Boundary } from "./ui/Boundary";
import { Stack } from "./ui/layout";
import { Tabs } from "./ui/Tabs";
import { useTheme } from "./ui/theme";
import { usePlace } from "./ui/usePlace";
import { Visibility } from "./visibility";

const TABS = ["Portfolio", "Tune", "Convergence", "Build", "Report"] as const;
type TabName = (typeof TABS)[number];

const ALWAYS_SHOWN = new Visibility(true);

const useStyles = makeStyles({
  root: { height: "100%", display: "flex", flexDirection: "column" },
  // Office draws its own menu over the top right corner.
  header: { display: "flex", alignItems: "baseline", justifyContent: "space-between", padding: "8px 44px 0 16px" },
  name: { margin: 0, fontSize: tokens.fontSizeBase300, fontWeight: tokens.fontWeightSemibold },
  tabs: { padding: "0 8px", borderBottom: `1px solid ${tokens.colorNeutralStroke2}` },
  // Safari before 15.4 knows only the first way to wrap.
  body: { flex: 1, overflowY: "auto", padding: "8px 16px 20px", overflowWrap: ["break-word", "anywhere"] },
});

function Pane({ choose, ...tracked }: ReturnType<typeof useTracked>): ReactElement {
  const styles = useStyles();
  const { background, manual } = useHost();
  const theme = useTheme(background);
  const { formulas, reading } = tracked;
  const address = reading?.cell.address;

  const [tab, setTab] = useState<TabName>();
  if (!tab && formulas) setTab(reading ? "Portfolio" : "Build");

  const steps = useState<Step[]>([]);
  const hasPanel = tab === "Build" || reading?.state === "ready";
  const body = usePlace(tab === "Build" ? tab : `${tab} ${address}`, hasPanel);

  // Panels stay mounted through a recalculation or a look at another tab, so that nothing typed is lost.
  const subject = useLastReady(reading);
  const shows = (name: TabName): boolean => tab === name && hasPanel;
  const panel = (name: TabName, content: ReactNode): ReactElement => (
    <div role="tabpanel" aria-label={name} hidden={!shows(name)}>
      <Boundary key={name === "Build" ? name : address}>{content}</Boundary>
    </div>
  );
  return (
    <FluentProvider theme={theme} className={styles.root}>
      <header className={styles.header}>
        <h1 className={styles.name}>RiskBudget</h1>
        <Link href={manual} target="_blank" rel="noopener">
          Manual
        </Link>
      </header>
      <nav className={styles.tabs} aria-label="Pane">
        <Tabs names={TABS} selected={tab ?? "Portfolio"} onSelect={setTab} />
      </nav>
      <main ref={body} tabIndex={-1} className={styles.body}>
        <StepsContext value={steps}>
          <Stack>
            {tab !== "Build" && <Chosen tracked={tracked} onChoose={choose} onBuild={() => setTab("Build")} />}
            {panel("Portfolio", subject && tab === "Portfolio" && <Portfolio subject={subject} />)}
            {panel("Tune", subject && <Tune subject={subject} active={shows("Tune")} />)}
            {panel("Convergence", subject && <Convergence subject={subject} active={tab === "Convergence"} />)}
            {panel("Build", <Build active={shows("Build")} onInserted={() => setTab("Portfolio")} />)}
            {panel("Report", subject && tab === "Report" && <Report subject={subject} />)}
          </Stack>
        </StepsContext>
      </main>
    </FluentProvider>
  );
}

/** Out of sight, the pane keeps its state, but its effects end, and with them its handlers, timers and requests. */
function App({ trackingRunner }: { trackingRunner: Runner }): ReactElement {
  const { visibility = ALWAYS_SHOWN } = useHost();
  const isShown = useSyncExternalStore(visibility.subscribe, visibility.isShown);
  const tracked = useTracked(trackingRunner, isShown);
  return (
    <Activity mode={isShown ? "visible" : "hidden"}>
      <Pane {...tracked} />
    </Activity>
  );
}

/** Gives a function that unmounts the pane and ends its workers. */
export function mount(root: HTMLElement, host: Host): () => void {
  const [runner, trackingRunner] = [host.engine.newRunner(), host.engine.newRunner()];
  const pane = createRoot(root);
  pane.render(
    <HostContext value={{ ...host, runner }}>
      <App trackingRunner={trackingRunner} />
    </HostContext>,
  );
  return () => {
    pane.unmount();
    runner.close();
    trackingRunner.close();
  };
}
