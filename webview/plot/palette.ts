import type { Ink } from './spec';

export type Palette = Record<Ink | 'font', string>;

/** For export: dark on white, and distinct to colour-blind readers (Okabe and Ito's hues). */
export const PRINT: Palette = {
  text: '#000000',
  muted: '#444444',
  grid: '#e2e2e2',
  paper: '#ffffff',
  input: '#444444',
  result: '#0072b2',
  dual: '#d55e00',
  third: '#009e73',
  font: 'Helvetica, Arial, sans-serif',
};

let current: Palette | undefined;
const listeners = new Set<() => void>();

/** The theme's colours, as the style sheet picks them. */
export function themePalette(): Palette {
  if (current) return current;
  const style = getComputedStyle(document.body);
  const entries = Object.keys(PRINT).map((ink) => [ink, style.getPropertyValue(`--${ink}`).trim()]);
  return (current = Object.fromEntries(entries) as Palette);
}

/** Returns the function that ends the subscription. */
export function onThemeChange(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

// VS Code applies a theme by rewriting the variables on the root element.
new MutationObserver(() => {
  current = undefined;
  for (const listener of listeners) listener();
}).observe(document.documentElement, { attributeFilter: ['style'] });
