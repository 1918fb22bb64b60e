// Text from the recording reaches the page through these functions, as text nodes and never as markup.
import { printable } from "../../../support/text.ts";

export type Content = Node | string | false | null | undefined;

const nodesOf = (contents: readonly Content[]): (Node | string)[] =>
  contents.flatMap((each): (Node | string)[] =>
    typeof each === "string" ? [printable(each)] : each ? [each] : [],
  );

export function byId<Element extends HTMLElement = HTMLElement>(id: string): Element {
  return document.getElementById(id) as Element;
}

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...contents: Content[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...nodesOf(contents));
  return element;
}

export const span = (className: string, ...contents: Content[]): HTMLElement =>
  make("span", className, ...contents);

export interface ButtonOptions {
  /** Tells it from its neighbours, so that it keeps the focus when they are all made again. */
  readonly key: string;
  readonly className?: string;
  readonly title?: string;
  /** For a screen reader, if the contents will not do. */
  readonly label?: string;
  readonly isCurrent?: boolean;
  readonly onClick: (button: HTMLElement) => void;
}

export function button(options: ButtonOptions, ...contents: Content[]): HTMLButtonElement {
  const { key, className = "", title, label, isCurrent, onClick } = options;
  const element = make("button", className, ...contents);
  element.dataset.key = key;
  if (title) element.title = printable(title);
  if (label) element.setAttribute("aria-label", printable(label));
  if (isCurrent) element.setAttribute("aria-current", "true");
  element.addEventListener("click", () => onClick(element));
  return element;
}

export function fill(parent: HTMLElement, ...contents: Content[]): void {
  const focused = document.activeElement as HTMLElement | null;
  const key = parent.contains(focused) ? focused?.dataset.key : undefined;
  parent.replaceChildren(...nodesOf(contents));
  if (key !== undefined)
    parent.querySelector<HTMLElement>(`[data-key="${CSS.escape(key)}"]`)?.focus({ preventScroll: true });
}

/** Scrolls only `parent`, and only if the element is out of sight or at its very edge. */
export function reveal(parent: HTMLElement, element: Element | null | undefined): void {
  if (!element) return;
  const [outer, inner] = [parent.getBoundingClientRect(), element.getBoundingClientRect()];
  if (inner.top >= outer.top + inner.height && inner.bottom <= outer.bottom - inner.height) return;
  parent.scrollTop += inner.top - outer.top - (outer.height - inner.height) / 2;
}

/** Makes a list one stop of the Tab key. The up and down keys move within it. */
export function oneTabStop(list: HTMLElement): void {
  const buttons = [...list.querySelectorAll("button")];
  const stop =
    buttons.find((each) => each === document.activeElement) ?? buttons.find((each) => each.ariaCurrent);
  for (const each of buttons) each.tabIndex = each === (stop ?? buttons[0]) ? 0 : -1;
  list.onkeydown = (event): void => {
    const distance = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (distance === undefined) return;
    event.preventDefault();
    event.stopPropagation();
    buttons[buttons.indexOf(event.target as HTMLButtonElement) + distance]?.focus();
    oneTabStop(list);
  };
}

const MESSAGE_MILLISECONDS = 5000;
let messageTimer = 0;

export function say(message: string): void {
  const status = byId("status");
  fill(status, message);
  clearTimeout(messageTimer);
  messageTimer = window.setTimeout(() => fill(status), MESSAGE_MILLISECONDS);
}

export const grouped = (count: number): string => Math.round(count).toLocaleString("en-US");
export const counted = (count: number, noun: string): string =>
  `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
