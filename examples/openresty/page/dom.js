// What the other modules build the page with.

export const byId = (id) => document.getElementById(id);

// A string among the children becomes a text node, so users' text is never parsed.
export function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children.filter(Boolean));
  return node;
}

export const quiet = (text) => element("p", { className: "quiet" }, text);

export const counted = (count, one, many = `${one}s`) => `${count} ${count === 1 ? one : many}`;

// Without nodes, the section is emptied and hidden.
export function fill(id, nodes = []) {
  byId(id).querySelector(".content").replaceChildren(...nodes);
  byId(id).hidden = nodes.length === 0;
}
