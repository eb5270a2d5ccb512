import {
  type BrandVariants,
  createDarkTheme,
  createLightTheme,
  teamsHighContrastTheme,
  type Theme,
} from "@fluentui/react-components";
import { useSyncExternalStore } from "react";

/** Sixteen shades around Excel's green. */
const GREEN = Object.fromEntries(
  "03160b 052912 073a1c 094624 0a532b 0c5f32 0f703b 107c41 218d51 37a660 4eb573 60bd82 82cc9d a0d8b9 caead8 e9f5ee"
    .split(" ")
    .map((colour, k) => [10 * (k + 1), `#${colour}`]),
) as BrandVariants;

const THEMES = { light: createLightTheme(GREEN), dark: createDarkTheme(GREEN), contrast: teamsHighContrastTheme };
const QUERIES = ["(forced-colors: active)", "(prefers-color-scheme: dark)"];

/** Excel has no event for its theme, so the pane asks this often. */
const POLL_MS = 2000;

function subscribe(listener: () => void): () => void {
  const timer = setInterval(listener, POLL_MS);
  const queries = QUERIES.map((query) => matchMedia(query));
  for (const query of queries) query.addEventListener("change", listener);
  return () => {
    clearInterval(timer);
    for (const query of queries) query.removeEventListener("change", listener);
  };
}

function themeName(background: string | undefined): keyof typeof THEMES {
  const [forced, systemDark] = QUERIES.map((query) => matchMedia(query).matches);
  if (forced) return systemDark ? "contrast" : "light";
  const green = /^#?..(..)..$/.exec(background ?? "")?.[1];
  return (green ? parseInt(green, 16) < 128 : systemDark) ? "dark" : "light";
}

export function useTheme(background: () => string | undefined): Theme {
  return THEMES[useSyncExternalStore(subscribe, () => themeName(background()))];
}
