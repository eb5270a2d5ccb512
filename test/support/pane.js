import { readFileSync } from "node:fs";

/** Serious and critical accessibility findings in the pane. */
export async function axeFindings(page) {
  await page.evaluate(readFileSync("node_modules/axe-core/axe.min.js", "utf8"));
  // Colours in mid-transition would be judged as they stand.
  await page.evaluate(() =>
    Promise.allSettled(
      document
        .getAnimations()
        .filter((animation) => animation.effect.getTiming().iterations === 1)
        .map(({ finished }) => finished),
    ),
  );
  const { violations } = await page.evaluate(() => window.axe.run("#pane"));
  return violations
    .filter(({ impact }) => ["serious", "critical"].includes(impact))
    .map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}

export const overflowsSideways = (page) =>
  page.locator("#pane main").evaluate((main) => main.scrollWidth > main.clientWidth);

/** Retries an assertion until it holds. */
export async function eventually(check) {
  for (const until = Date.now() + 20_000; ; await new Promise((resolve) => setTimeout(resolve, 50))) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > until) throw error;
    }
  }
}

export const paneShows = (page, text) =>
  eventually(async () => expect(await page.locator("#pane").innerText()).toMatch(text));
