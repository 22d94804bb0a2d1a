/** Strings become text nodes, so nothing from a file or a link is ever parsed as markup. */
type Child = Node | string;
type Attributes = Readonly<Record<string, string | number>>;

export function byId<T extends Element = HTMLElement>(id: string): NoInfer<T> {
  const found = document.querySelector<T>(`#${id}`);
  if (!found) throw new Error(`The page has no element #${id}.`);
  return found;
}

function filled<T extends Element>(element: T, attributes: Attributes, children: Child[]): T {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

export function html(tag: string, attributes: Attributes, ...children: Child[]): HTMLElement {
  return filled(document.createElement(tag), attributes, children);
}

export function svg(tag: string, attributes: Attributes, ...children: Child[]): SVGElement {
  return filled(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

export function button(text: string, attributes: Attributes, onClick: () => void): HTMLElement {
  const element = html('button', { type: 'button', ...attributes }, text);
  element.addEventListener('click', onClick);
  return element;
}
