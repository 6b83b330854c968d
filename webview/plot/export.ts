// Pictures as files: on white, whatever the theme.
import { attributesOf, DASHES, FONT_SIZE, type Picture, type Shape } from './shapes';
import type { Ink } from './spec';

/** Distinct to colour-blind readers too (Okabe and Ito's hues). */
const PRINT: Record<Ink, string> = {
  text: '#000000',
  muted: '#444444',
  grid: '#e2e2e2',
  input: '#444444',
  result: '#0072b2',
  dual: '#d55e00',
  third: '#009e73',
};
const FONT = 'Helvetica, Arial, sans-serif';

/** 720 pixels at this scale print 7.2 inches wide at 300 dpi. */
const PNG_SCALE = 3;

/** XML has no way to write a control character. */
const escaped = (text: string): string =>
  text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ')
    .replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);

function element(tag: string, attributes: object, content = ''): string {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined);
  const list = given.map(([name, value]) => ` ${name}="${escaped(String(value))}"`).join('');
  return content ? `<${tag}${list}>${content}</${tag}>\n` : `<${tag}${list}/>\n`;
}

function markup(shape: Shape): string {
  const attributes = attributesOf(shape, (ink) => PRINT[ink]);
  return 'text' in shape
    ? element('text', attributes, escaped(shape.text))
    : element('path', attributes);
}

export function svgOf(title: string, { width, height, shapes, inset }: Picture): string {
  const { shapes: inside, ...box } = inset ?? {};
  const parts = [
    element('title', {}, escaped(title)),
    element('rect', { width, height, fill: 'white' }),
    ...shapes.map(markup),
    inside ? element('svg', box, `\n${inside.map(markup).join('')}`) : '',
  ];
  const root = { xmlns: 'http://www.w3.org/2000/svg', width, height };
  const style = { 'font-family': FONT, 'font-size': FONT_SIZE, 'stroke-linejoin': 'bevel' };
  const viewBox = `0 0 ${width} ${height}`;
  return element('svg', { ...root, viewBox, ...style }, `\n${parts.join('')}`);
}

/** The page's policy admits no image, so the SVG cannot be drawn on a canvas: its shapes are. */
function paint(context: OffscreenCanvasRenderingContext2D, shape: Shape): void {
  context.save();
  if ('text' in shape) {
    context.translate(shape.x, shape.y);
    if (shape.upright) context.rotate(-Math.PI / 2);
    context.textAlign = shape.anchor === 'middle' ? 'center' : (shape.anchor ?? 'start');
    context.fillStyle = PRINT[shape.ink];
    context.fillText(shape.text, 0, 0);
  } else {
    const { path, fill, stroke, width = 1, dash = 'solid', opacity = 1 } = shape;
    const [fillStyle, strokeStyle] = [fill, stroke].map((ink) => (ink ? PRINT[ink] : '#0000'));
    Object.assign(context, { fillStyle, strokeStyle, lineWidth: width, globalAlpha: opacity });
    context.setLineDash(DASHES[dash]);
    context.fill(new Path2D(path));
    context.stroke(new Path2D(path));
  }
  context.restore();
}

export async function pngOf({
  width,
  height,
  shapes,
  inset,
}: Picture): Promise<Uint8Array<ArrayBuffer>> {
  const canvas = new OffscreenCanvas(width * PNG_SCALE, height * PNG_SCALE);
  const context = canvas.getContext('2d')!;
  Object.assign(context, { fillStyle: 'white', font: `${FONT_SIZE}px ${FONT}`, lineJoin: 'bevel' });
  context.scale(PNG_SCALE, PNG_SCALE);
  context.fillRect(0, 0, width, height);
  for (const shape of shapes) paint(context, shape);
  if (inset) {
    context.translate(inset.x, inset.y);
    context.clip(new Path2D(`M0 0h${inset.width}v${inset.height}H0z`));
    for (const shape of inset.shapes) paint(context, shape);
  }
  return new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer());
}
