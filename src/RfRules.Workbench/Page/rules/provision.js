// One provision: its sources, its table, and its text as the rule file has it. This only lays the text out.
/** @import { Child } from "../common/dom.js" */
/** @import { Provision } from "../types.js" */
import { button, element, table } from "../common/dom.js";
import { tag } from "../common/results.js";
import { capital, count, typeset } from "../common/words.js";

const EVIDENCE = {
  primary: "Read in the regulation itself.",
  secondary: "Read in a work that quotes it.",
  unverified: "Read in neither the regulation nor a work that quotes it.",
  changed: "The provision is no longer the one that this was cited for.",
};

const TOKEN = /("(?:[^"\\]|\\.)*"|#.*|[A-Za-z_][\w-]*)/;

/**
 * @param {Provision} provision
 * @param {Provision[]} all
 * @param {{ follow: (other: Provision) => void, change: () => void }} actions
 * @returns {Child[]}
 */
export function provisionArticle(provision, all, { follow, change }) {
  const canChange = provision.builtInPack && provision.keyword !== "fact";
  const lines = provision.text.split(/\r?\n/);
  const isExample = (/** @type {string} */ line) => /^\s*(example|unpinned) /.test(line);
  const examples = lines.filter(isExample).map((line) => line.trim());
  const others = new Map(all.filter((other) => other.name !== provision.name).map((other) => [other.name, other]));
  const code = (/** @type {string[]} */ some) => element("pre", "card", linked(some.join("\n"), others, follow));
  const users = all.filter((other) => other !== provision && other.text.split(TOKEN).includes(provision.name));
  const links = users.map((user) => button(user.name, () => follow(user), { class: "link" }));
  return [
    element(
      "div",
      "heading",
      element("h2", "title", capital(provision.title)),
      canChange && button("Change a copy in your pack", change),
    ),
    element("p", "quiet", element("code", "", `${provision.keyword} ${provision.name}`), ` · ${provision.place.text}`),
    citations(provision),
    tableOf(lines),
    element("h3", "", "As the rule file has it"),
    code(lines.filter((line) => !isExample(line))),
    links.length > 0 && element("h3", "", "Named by"),
    links.length > 0 && element("p", "row", links),
    examples.length > 0 &&
      element("details", "", element("summary", "", count(examples.length, "line"), " of examples"), code(examples)),
  ];
}

/** @param {Provision} provision */
function citations(provision) {
  if (provision.citations.length === 0) {
    return element("p", "", /^\s*reading /m.test(provision.text) ? "It is the rule files’ own reading." : "It cites no source.");
  }
  const items = provision.citations.map(({ text, evidence }) =>
    element("li", "", element("b", "", text), tag(evidence), element("span", "quiet", EVIDENCE[evidence])),
  );
  return element("ul", "citations", items);
}

/** @param {string} text @param {Map<string, Provision>} others @param {(other: Provision) => void} follow */
function linked(text, others, follow) {
  return text.split(TOKEN).map((token) => {
    const other = others.get(token);
    if (other) {
      return button(token, () => follow(other), { class: "link", title: capital(other.title) });
    }
    return /^["#]/.test(token) ? element("span", "quiet", token) : token;
  });
}

/** @param {string[]} lines */
function tableOf(lines) {
  const cellsOf = (/** @type {string} */ line) => line.split("|").map((cell) => cell.replace(/#.*|"/g, "").trim());
  const rows = lines.filter((line) => line.replace(/"[^"]*"|#.*/g, "").includes("|")).map(cellsOf);
  const signature = /\((.*?)\)\s*->\s*([^"]*)/.exec(lines[0]);
  if (rows.length === 0 || !signature) {
    return null;
  }
  const named = (/** @type {string} */ list) =>
    list.split(",").map((part) => typeset(part.trim()).replace(/^(\w+): (.*)/, "$1 ($2)"));
  const parameters = named(signature[1]);
  const results = named(signature[2]);
  const by = lines.map((line) => /^\s*(?:by|rows) (\w+)/.exec(line)?.[1]).find(Boolean);
  const down = parameters.find((parameter) => parameter.startsWith(`${by} `)) ?? parameters[0];
  const others = parameters.filter((parameter) => parameter !== down).join(" and ");
  const across = rows[0][0].startsWith("columns ") ? rows.shift() : undefined;
  const body = rows.map(([first, ...rest]) => {
    const cells = rest.map((cell) => element("td", "", cell));
    return element("tr", "", element("th", { scope: "row" }, first), cells);
  });
  const made = table("data figures", [down, ...(across?.slice(1) ?? results)], body);
  if (others) {
    made.createCaption().textContent = across ? `In ${results[0]}, with ${others} across.` : `With ${others}.`;
  }
  return element("div", "card", made);
}
