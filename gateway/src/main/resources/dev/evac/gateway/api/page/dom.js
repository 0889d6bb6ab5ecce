// Strings become text nodes and never markup, since names and details come from outside.

const present = (value) => value !== null && value !== undefined && value !== false;

function fill(node, attributes, children) {
  Object.entries(attributes).forEach(([name, value]) => present(value) && node.setAttribute(name, value));
  node.append(...children.flat(Infinity).filter(present));
  return node;
}

export const html = (tag, attributes, ...children) => fill(document.createElement(tag), attributes, children);

export const svg = (tag, attributes, ...children) =>
  fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);

export const byId = (id) => document.getElementById(id);

/** Gives `parent` these children by changing only what differs, so that a selection, the focus and scrolling last. */
export function show(parent, ...children) {
  patchChildren(parent, html('div', {}, children));
}

// A node is known by its data-key, or else by its place among its siblings of the same tag.
function keyed(parent) {
  const seen = new Map();
  return [...parent.childNodes].map((node) => {
    const name = `${node.nodeName} ${node.dataset?.key ?? ''}`;
    seen.set(name, (seen.get(name) ?? 0) + 1);
    return [`${seen.get(name)} ${name}`, node];
  });
}

function patchChildren(parent, model) {
  const old = new Map(keyed(parent));
  const wanted = keyed(model).map(([key, node]) => {
    const kept = old.get(key);
    old.delete(key);
    return kept ? patch(kept, node) : node;
  });
  old.forEach((node) => node.remove());
  let next = parent.firstChild;
  for (const node of wanted) {
    // A node that is moved loses its selection and focus, so the others go round it.
    while (node !== next && isInUse(node)) {
      next = next.nextSibling;
      next.previousSibling.remove();
    }
    if (node === next) next = next.nextSibling;
    else parent.insertBefore(node, next);
  }
}

const isInUse = (node) => node.contains(getSelection().anchorNode) || node.contains(document.activeElement);

function patch(node, model) {
  if (node.nodeType === Node.TEXT_NODE) {
    if (node.data !== model.data) node.data = model.data;
  } else if (!node.isEqualNode(model)) {
    // Whether a <details> is open is the user's choice.
    node.getAttributeNames().forEach((name) => name === 'open' || model.hasAttribute(name) || node.removeAttribute(name));
    [...model.attributes].forEach(({ name, value }) => node.getAttribute(name) === value || node.setAttribute(name, value));
    patchChildren(node, model);
  }
  return node;
}
