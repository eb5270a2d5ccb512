import { Button } from "@fluentui/react-components";
import { Component, type ReactNode } from "react";
import { Notice, Stack } from "./layout";

/** A fault in one view must not blank the whole pane, which cannot be reloaded without restarting the functions. */
export class Boundary extends Component<{ children: ReactNode }, { fault?: string }> {
  override state: { fault?: string } = {};

  static getDerivedStateFromError(error: unknown): { fault: string } {
    return { fault: String(error) };
  }

  override render(): ReactNode {
    if (!this.state.fault) return this.props.children;
    return (
      <Stack>
        <Notice intent="error" title="This view failed">
          {this.state.fault} The cells are not affected.
        </Notice>
        <Button onClick={() => this.setState({ fault: undefined })}>Try again</Button>
      </Stack>
    );
  }
}
