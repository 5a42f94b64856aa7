// The audit of a device file: each reported figure beside the right one.
/** @import { Audit, Finding } from "../types.js" */
import { element, table } from "../common/dom.js";
import { marketNotes, marketSummary, placeLink, tone, verdict } from "../common/results.js";
import { capital, count, inWords, typeset } from "../common/words.js";

const GRAVEST_FIRST = ["error", "unchecked", "rounding", "agrees"];

/** @param {Audit} audit */
export function auditArticle(audit) {
  const inOrder = gravestFirst(audit.findings);
  const caption = `${audit.device}: ${count(audit.findings.length, "printed figure")}`;
  const headers = ["Source", "Figure", "Reported", "Right", "Status", "Likely cause"];
  const findings = element("div", "card", table("data findings", headers, inOrder.map(findingRow), [2, 3]));
  const right = element("div", `market ${tone(audit.market.verdict)}`, marketSummary(audit.market));
  return [
    element("div", "markets", summaryCard(caption, audit.findings, true), right),
    element(
      "div",
      { class: "scroll", tabindex: 0, role: "region", "aria-label": "Findings" },
      findings,
      marketNotes(audit.market),
    ),
  ];
}

/** @param {Finding[]} findings */
export function gravestFirst(findings) {
  return GRAVEST_FIRST.flatMap((status) => findings.filter((finding) => finding.status === status));
}

/** @param {Finding} finding @param {{ label: string, go?: () => void } | null} where */
export function findingCard(finding, where) {
  const printed = finding.reported ? `Printed ${typeset(finding.reported)}` : "Not printed";
  const right = finding.right && ["; right: ", element("b", "", typeset(finding.right))];
  const cause = causeOf(finding);
  const figures = element("p", "", verdict(finding.status), ` · ${printed}`, right);
  return element("div", `problem ${tone(finding.status)}`, where && placeLink(where), figures, cause && element("p", "", cause));
}

/** @param {string} title @param {Finding[]} findings @param {boolean} isWhole Whether all that is printed was checked. */
export function summaryCard(title, findings, isWhole) {
  const number = (/** @type {string} */ status) => findings.filter((finding) => finding.status === status).length;
  const [word, headline] = headlineOf(findings, number("error"), isWhole);
  const counts = [
    `${number("error")} in error`,
    number("unchecked") > 0 && `${number("unchecked")} unchecked`,
    `${number("rounding")} off by rounding`,
    `${number("agrees")} in agreement`,
  ];
  const outcome = [element("span", `verdict ${word}`, headline), element("span", "figure", counts.filter(Boolean).join(" · "))];
  const caption = element("span", "caption", title);
  return element("div", `market ${word}`, caption, element("span", "outcome", outcome));
}

// Right figures may add up to a fail, so an audit without errors is never coloured as a pass.
/** @param {Finding[]} findings @param {number} errors @param {boolean} isWhole */
function headlineOf(findings, errors, isWhole) {
  if (findings.some((finding) => finding.figure === "verdict" && finding.status === "error")) {
    return ["bad", "Wrong verdict"];
  }
  if (errors > 0) {
    return ["bad", count(errors, "error")];
  }
  return isWhole ? ["neutral", "No errors"] : ["caution", "Not all checked"];
}

/** @param {Finding} finding */
function causeOf(finding) {
  return capital([finding.cause, finding.note].filter(Boolean).join("; "));
}

/** @param {Finding} finding */
function findingRow(finding) {
  const shown = finding.figure === "verdict" ? inWords : typeset;
  return element(
    "tr",
    "",
    element("th", { scope: "row" }, finding.source ?? "The device"),
    element("td", "", finding.figure),
    element("td", { class: "number", "data-mark": finding.status !== "agrees" && tone(finding.status) }, shown(finding.reported)),
    element("td", "number", shown(finding.right)),
    element("td", "", verdict(finding.status)),
    element("td", "cause", causeOf(finding)),
  );
}
