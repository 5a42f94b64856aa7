// The chosen source: how far its facts may go, and each route and sum, which open to their derivations.
/** @import { Limit, Market, Route, Source, Step } from "../types.js" */
import { ask } from "../common/api.js";
import { byId, element, fill, offer } from "../common/dom.js";
import { Latest, pause } from "../common/latest.js";
import { margin, problemCard, verdict } from "../common/results.js";
import { capital, typeset } from "../common/words.js";
import { Derivation, opened } from "./derivation.js";
import { provisos } from "./margins.js";
import { choice, choose, workCall } from "./work.js";

const LULL_MILLISECONDS = 80;

const picker = byId("source", HTMLSelectElement);
const detail = byId("source-detail");
const loading = new Latest();

/** @type {string | null} */
let pathToReveal = null;

/** @param {Market} market @param {number} source @param {string} path */
export function openDerivation(market, source, path) {
  opened.add(path);
  pathToReveal = path;
  choose({ market: market.ruleset, source });
}

export function outdateInspector() {
  loading.cancel();
  detail.className = "result outdated";
}

/** @param {Market | null} market */
export function showInspector(market) {
  outdateInspector();
  byId("inspector").hidden = !market;
  if (!market) {
    fill(detail);
    return;
  }
  const index = Math.min(choice.source, market.sources.length - 1);
  const options = market.sources.map((source, place) => /** @type {[string, string]} */ ([String(place), source.name]));
  offer(picker, options, String(index));
  loading.run(
    (signal) => load(market, market.sources[index], signal),
    (problems) => show(problems.map((problem) => problemCard(problem))),
  );
}

/** @param {Market} market @param {Source} source @param {AbortSignal} signal */
async function load(market, source, signal) {
  await pause(LULL_MILLISECONDS, signal);
  const call = workCall({ ruleset: market.ruleset, source: source.name });
  const [{ limits }, { trace }] = await Promise.all([ask("view/limits", call, signal), ask("explain", call, signal)]);
  signal.throwIfAborted();
  const derivation = new Derivation(trace);
  const parts = source.parts.length > 0 ? source.parts : [source];
  const routes = parts.flatMap((part) => routeList(derivation, part, part !== source));
  show([limitList(limits), ...routes, ...sumList(derivation, market)]);
  detail.querySelector(`[data-path="${CSS.escape(pathToReveal ?? "")}"]`)?.scrollIntoView({ block: "nearest" });
  pathToReveal = null;
}

/** @param {import("../common/dom.js").Child[]} content */
function show(content) {
  fill(detail, content);
  detail.className = "";
}

/** @param {Limit[]} limits */
function limitList(limits) {
  const entries = limits.map(({ title, values: [solved] }) =>
    element(
      "div",
      "",
      element("dt", "", title),
      element("dd", solved.outcome === "nothing-passes" ? "bad" : "", typeset(solved.text)),
      element("dd", "quiet", solved.outcome === "bounded" && solved.boundBy ? `by ${solved.boundBy}` : ""),
    ),
  );
  const notes = [...new Set(limits.flatMap((limit) => provisos(limit.values[0])))];
  const lines = ["Each holds alone, with all else as stated.", ...notes];
  return element("div", "", element("dl", "limits", entries), element("p", "quiet small", lines.join(" ")));
}

/** @param {Derivation} derivation @param {Source} source @param {boolean} isPart */
function routeList(derivation, source, isPart) {
  const steps = childNamed(derivation.root, "source", source.name);
  const deciding = source.routes.filter((route) => route.name === source.route);
  const judged = source.routes.filter((route) => route.ratio);
  const inOrder = [...new Set([...deciding, ...judged, ...source.routes])];
  const routes = inOrder.map((route) =>
    derivation.branch(
      `route ${route.name}`,
      routeSummary(route, route.name === source.route),
      childNamed(steps, "route", route.name),
    ),
  );
  const rules = steps && { ...steps, children: steps.children?.filter((step) => step.kind !== "route") };
  const summary = [element("span", "name", "Its verdict alone"), verdict(source.verdict, source.basis)];
  return [
    element("h3", "", isPart ? `Routes of ${source.name}` : "Routes"),
    element("div", "tree", routes, derivation.branch("rules", summary, rules)),
  ];
}

/** @param {Route} route @param {boolean} decides */
function routeSummary(route, decides) {
  const name = element("span", decides ? "name decides" : "name", capital(route.title));
  if (!route.ratio) {
    const status = route.status === "undetermined" ? `needs ${route.missing.join(", ")}` : "does not apply";
    return [element("span", "name quiet", capital(route.title)), element("span", "quiet", status)];
  }
  const figures = element("span", "quiet", `${route.value} of ${route.limit} ${typeset(route.unit)}`);
  return [name, statusOf(route, decides), figures, element("span", "number", `${margin(route.ratio)} dB`)];
}

// To miss one exemption is no fault while another route decides.
/** @param {Route} route @param {boolean} decides */
function statusOf(route, decides) {
  if (route.cannotClear) {
    return element("span", "verdict caution", "Met, but cannot clear it");
  }
  const isBeside = route.kind === "exemption" && route.status === "exceeded" && !decides;
  return isBeside ? element("span", "quiet", "exceeded") : verdict(route.status);
}

/** @param {Derivation} derivation @param {Market} market */
function sumList(derivation, market) {
  const sums = market.groups.flatMap((group) => {
    const name = group.radios.join(" + ");
    const steps = childNamed(derivation.root, "group", name);
    return steps ? derivation.branch(`group ${name}`, [element("span", "name", name), verdict(group.verdict)], steps) : [];
  });
  return sums.length > 0 ? [element("h3", "", "Its sums"), element("div", "tree", sums)] : [];
}

/** @param {Step | undefined} parent @param {string} kind @param {string} name */
function childNamed(parent, kind, name) {
  return parent?.children?.find((step) => step.kind === kind && step.name === name);
}

picker.addEventListener("change", () => choose({ source: Number(picker.value) }));
