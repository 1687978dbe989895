export function byId<T extends HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

export function element(name: string, ...content: (Node | string)[]): HTMLElement {
  const made = document.createElement(name);
  made.append(...content);
  return made;
}

export function button(label: string, onclick: () => void): HTMLElement {
  return Object.assign(element('button', label), { onclick });
}
