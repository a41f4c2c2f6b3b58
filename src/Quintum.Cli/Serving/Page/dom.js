export const byId = (id) => document.getElementById(id);

/** Strings among the children become text nodes, so a label from a file can never become markup. */
export function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") made.addEventListener(name, value);
    else if (value !== null && value !== undefined) made.setAttribute(name, value);
  }
  made.append(...children.filter((child) => child !== null));
  return made;
}

/** A button in a list, with a main text and a small one beside it. */
export function listItem(text, aside, click) {
  return element("li", {}, element("button", { type: "button", click }, element("span", {}, text), element("small", {}, aside)));
}
