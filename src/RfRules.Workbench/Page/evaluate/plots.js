/** @import { Market } from "../types.js" */
import { ask } from "../common/api.js";
import { byId, element, fill } from "../common/dom.js";
import { Latest, pause } from "../common/latest.js";
import { workCall } from "./work.js";

const LULL_MILLISECONDS = 150;

const plots = byId("plots");
const loading = new Latest();

export function outdatePlots() {
  loading.cancel();
  plots.className = "result outdated";
}

/** @param {Market | null} market */
export function showPlots(market) {
  outdatePlots();
  if (!market) {
    fill(plots);
    return;
  }
  loading.run(
    (signal) => load(market, signal),
    () => fill(plots),
  );
}

/** @param {Market} market @param {AbortSignal} signal */
async function load(market, signal) {
  await pause(LULL_MILLISECONDS, signal);
  /** @type {{ plots: { title: string, svg: string }[] }} */
  const answer = await ask("view/plots", workCall({ ruleset: market.ruleset }), signal);
  const figures = answer.plots.map(({ title, svg }) => {
    const alt = `${title}: the limit against frequency, and the sources by their numbers`;
    const image = element("img", { src: `data:image/svg+xml,${encodeURIComponent(svg)}`, alt });
    return element("figure", "card", element("figcaption", "", title), image);
  });
  fill(plots, figures);
  plots.className = "";
}
