// The only way in which the page is built: from elements and text nodes, never from markup. So a user's text stays text.

/** @typedef {Node | string | null | undefined | false} Child */
/** @typedef {Record<string, string | number | boolean | null | undefined | ((event: Event) => void)>} Attributes */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes | string} attributes A text alone is its class. A function listens to the event of that name.
 * @param {...(Child | Child[])} children
 */
export function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  const named = typeof attributes === "string" ? { class: attributes || null } : attributes;
  for (const [name, value] of Object.entries(named)) {
    if (typeof value === "function") {
      made.addEventListener(name, value);
    } else if (value !== null && value !== undefined && value !== false) {
      made.setAttribute(name, value === true ? "" : String(value));
    }
  }
  made.append(...present(children));
  return made;
}

/**
 * Replaces the children. If one with a `data-key` had the focus, its successor gets it.
 * @param {Element} parent
 * @param {...(Child | Child[])} children
 */
export function fill(parent, ...children) {
  const focused = parent.contains(document.activeElement) ? document.activeElement?.getAttribute("data-key") : null;
  parent.replaceChildren(...present(children));
  const successor = focused ? parent.querySelector(`[data-key="${CSS.escape(focused)}"]`) : null;
  if (successor instanceof HTMLElement) {
    successor.focus({ preventScroll: true });
  }
}

/**
 * @template {HTMLElement} [Kind=HTMLElement]
 * @param {string} id
 * @param {new () => Kind} [kind]
 * @returns {Kind}
 */
export function byId(id, kind) {
  const found = document.getElementById(id);
  if (!(found instanceof (kind ?? HTMLElement))) {
    throw new Error(`The page has no such element: ${id}`);
  }
  return /** @type {Kind} */ (found);
}

/** @param {string} id @param {() => unknown} act */
export function onClick(id, act) {
  byId(id).addEventListener("click", () => act());
}

/** @param {string} id @param {boolean} isEnabled */
export function enable(id, isEnabled) {
  byId(id).toggleAttribute("disabled", !isEnabled);
}

/** @param {Child | Child[]} label @param {() => unknown} act @param {Attributes} attributes */
export function button(label, act, attributes = {}) {
  return element("button", { type: "button", click: () => act(), ...attributes }, label);
}

/**
 * Buttons of which one is pressed.
 * @template {string} Key
 * @param {Element} parent
 * @param {[Key, Child | Child[]][]} choices
 * @param {Key} chosen
 * @param {(key: Key) => void} choose
 */
export function segments(parent, choices, chosen, choose) {
  const buttons = choices.map(([key, label]) =>
    button(label, () => choose(key), { "aria-pressed": String(key === chosen), "data-key": key }),
  );
  fill(parent, buttons);
}

/** @param {HTMLSelectElement} select @param {[string, string][]} options @param {string} chosen */
export function offer(select, options, chosen) {
  select.replaceChildren(...options.map(([value, label]) => new Option(label, value)));
  select.value = chosen;
}

/** @param {string} className @param {(Child | Child[])[]} headers @param {Node[]} rows @param {number[]} numeric */
export function table(className, headers, rows, numeric = []) {
  const cells = headers.map((header, index) =>
    element("th", { scope: "col", class: numeric.includes(index) && "number" }, header),
  );
  return element("table", className, element("thead", "", element("tr", "", cells)), element("tbody", "", rows));
}

/** Makes each menu open under its button. */
export function placeMenus() {
  for (const opener of document.querySelectorAll("button[popovertarget]")) {
    const menu = byId(opener.getAttribute("popovertarget") ?? "");
    menu.addEventListener("beforetoggle", () => {
      const box = opener.getBoundingClientRect();
      menu.style.top = `${box.bottom + 4}px`;
      menu.style.right = `${innerWidth - box.right}px`;
    });
  }
}

/** @param {(Child | Child[])[]} children */
function present(children) {
  return children.flat().filter((child) => child instanceof Node || typeof child === "string");
}
