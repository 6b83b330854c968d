import type { RefObject } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { store } from '../host';

/** The significant digits that the user has asked for. */
export const useDigits = (): number => (store.sketch ?? store.show)?.digits ?? 6;

export const useEditable = (): boolean => !store.sketch && store.show?.readOnly === undefined;

/** The size of the element that is given the reference. It is zero until that is in the page. */
export function useSize(): [RefObject<HTMLDivElement | null>, { width: number; height: number }] {
  const element = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const { current } = element;
    const measure = (): void => {
      const { clientWidth: width, clientHeight: height } = current!;
      setSize((old) => (old.width === width && old.height === height ? old : { width, height }));
    };
    const observer = new ResizeObserver(measure);
    observer.observe(current!);
    measure();
    return () => observer.disconnect();
  }, []);
  return [element, size];
}

export function useWindowWidth(): number {
  const [width, setWidth] = useState(innerWidth);
  useLayoutEffect(() => {
    const measure = (): void => setWidth(innerWidth);
    addEventListener('resize', measure);
    return () => removeEventListener('resize', measure);
  }, []);
  return width;
}

/** Whether a key is pressed on its own or with Shift, and so is no shortcut of VS Code's. */
export const plainKey = (event: KeyboardEvent): boolean =>
  !event.ctrlKey && !event.metaKey && !event.altKey;
