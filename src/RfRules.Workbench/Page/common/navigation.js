export const pageNames = ["evaluate", "audit", "batch", "rules"];

export function currentPage() {
  const name = location.hash.slice(1);
  return pageNames.includes(name) ? name : pageNames[0];
}

/** Shows it at once, which a change of the hash alone would not. @param {string} name */
export function goTo(name) {
  if (name !== currentPage()) {
    history.pushState(null, "", `#${name}`);
    dispatchEvent(new HashChangeEvent("hashchange"));
  }
}
