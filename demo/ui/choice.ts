import { button } from './dom.js';

/** Fills `host` with buttons of which one is pressed. Returns the function that marks which. */
export function createChoice<Name extends string>(
  host: HTMLElement,
  labels: Readonly<Record<Name, string>>,
  choose: (name: Name) => void,
): (chosen: Name | undefined) => void {
  const names = Object.keys(labels) as Name[];
  const buttons = names.map((name) =>
    button(labels[name], { 'data-testid': `${host.id}-${name}` }, () => choose(name)),
  );
  host.replaceChildren(...buttons);
  return (chosen) =>
    buttons.forEach((each, i) => each.setAttribute('aria-pressed', String(names[i] === chosen)));
}
