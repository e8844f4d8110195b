// Builds elements. Text only ever goes in as text nodes, so nothing from a job can become markup.

/** @typedef {Record<string, string | number>} Attributes */

/** @param {string} id */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} id */
export const inputById = (id) => /** @type {HTMLInputElement} */ (byId(id));

const svgNamespace = byId("logo").namespaceURI;

/**
 * @template {Element} E
 * @param {E} element
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 */
function fill(element, attributes, children) {
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, String(value)));
  element.append(...children);
  return element;
}

/** @type {(tag: string, attributes?: Attributes, ...children: (Node | string)[]) => HTMLElement} */
export const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);

/** @type {(tag: string, attributes?: Attributes, ...children: (Node | string)[]) => Element} */
export const svg = (tag, attributes = {}, ...children) => fill(document.createElementNS(svgNamespace, tag), attributes, children);

/**
 * @param {string} text
 * @param {() => void} onClick
 * @param {Attributes} attributes
 */
export function button(text, onClick, attributes = {}) {
  const element = html("button", { type: "button", ...attributes }, text);
  element.addEventListener("click", onClick);
  return element;
}

/**
 * Makes a select element offer some columns, and gives a handle on the one chosen.
 * @param {string} id
 * @param {Column[]} columns
 * @param {() => void} onChange
 */
export function columnChoice(id, columns, onChange) {
  const select = inputById(id);
  select.replaceChildren(...columns.map(({ name }) => html("option", { value: name }, name)));
  select.addEventListener("change", onChange);
  return {
    get column() {
      return columns.find(({ name }) => name === select.value) ?? columns[0];
    },
    set column(chosen) {
      select.value = chosen.name;
    },
  };
}
