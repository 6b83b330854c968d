// Room for text. Widths are estimated, so that a picture can be laid out without a font at hand.
import { type Box, FONT_SIZE, type Label } from './shapes';

/** In ems, for a wide typeface. Other scripts and emoji are taken to be square. */
function letterWidth(letter: string): number {
  if (/[ .,:;'|ijlft()[\]\u1d62\u2080-\u209c\u2c7c]/.test(letter)) return 0.42;
  if (/[\p{Ll}\d‖]/u.test(letter) && !/[mwжмшщыюф]/.test(letter)) return 0.64;
  return /[A-LN-VX-Z=+−<>≤≥w]/.test(letter) ? 0.84 : letter.length > 1 ? 1.3 : 1.05;
}

export const textWidth = (text: string): number =>
  FONT_SIZE * [...text].reduce((sum, letter) => sum + letterWidth(letter), 0);

/** A text that is cut short, if it must be, to fit a width. */
export function fitted(text: string, width: number): string {
  const letters = [...text.slice(0, 200)];
  if (textWidth(text) <= width) return text;
  while (letters.length > 1 && textWidth(`${letters.join('')}…`) > width) letters.pop();
  return `${letters.join('')}…`;
}

export function boxOf({ text, x, y, anchor = 'start' }: Label): Box {
  const width = textWidth(text);
  const shift = { start: 0, middle: width / 2, end: width }[anchor];
  return { x: x - shift, y: y - FONT_SIZE, width, height: FONT_SIZE + 4 };
}

const overlap = (a: Box, b: Box): boolean =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

export type Pixel = [x: number, y: number];

export type Place = Pick<Label, 'x' | 'y' | 'anchor'>;

/** The places around a marker, the best first. */
export const around = (x: number, y: number, gap = 9): Place[] => [
  ...[0, -gap, gap].flatMap((down): Place[] => [
    { x: x + gap, y: y + 4 + down, anchor: 'start' },
    { x: x - gap, y: y + 4 + down, anchor: 'end' },
  ]),
  ...[-gap - 1, gap + 12].map((down): Place => ({ x, y: y + down, anchor: 'middle' })),
];

/** Places labels within an area, clear of each other and, as far as can be, of the marks. */
export class Labels {
  readonly placed: Label[] = [];
  private readonly marks: Box[] = [];

  constructor(private readonly area: Pick<Box, 'width' | 'height'>) {}

  avoid(x: number, y: number, reach = 6): void {
    this.marks.push({ x: x - reach, y: y - 6, width: 2 * reach, height: 12 });
  }

  avoidLine([x, y]: Pixel, [toX, toY]: Pixel): void {
    const parts = Math.min(Math.hypot(toX - x, toY - y) / 16, 8);
    for (let k = 1; k < parts; k++)
      this.avoid(x + ((toX - x) * k) / parts, y + ((toY - y) * k) / parts, 2);
  }

  /** A label for which none of the places is free is left out. */
  place(text: string, ink: Label['ink'], places: Place[]): Label | undefined {
    const taken = this.placed.map(boxOf);
    const { width, height } = this.area;
    let [best, fewest]: [Label | undefined, number] = [undefined, Infinity];
    for (const place of places) {
      const label = { text, ink, ...place };
      const box = boxOf(label);
      const within =
        box.x >= 0 && box.y >= 0 && box.x + box.width <= width && box.y + box.height <= height;
      if (!within || taken.some((other) => overlap(box, other))) continue;
      const covered = this.marks.filter((mark) => overlap(box, mark)).length;
      if (covered < fewest) [best, fewest] = [label, covered];
    }
    if (best) this.placed.push(best);
    return best;
  }
}
