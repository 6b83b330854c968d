// Pictures against their checked-in files. UPDATE_SNAPSHOTS=1 writes them anew.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { svgOf } from '../../../webview/plot/export';
import { printedPicture } from '../../../webview/plot/picture';
import { scalesOf } from '../../../webview/plot/scale';

export function matches(name, svg) {
  const file = join(__dirname, 'snapshots', `${name}.svg`);
  if (process.env.UPDATE_SNAPSHOTS) writeFileSync(file, svg);
  assert.equal(svg, readFileSync(file, 'utf8').replaceAll('\r\n', '\n'));
}

/** A test for each plot, given by name as a function that describes it. */
export function snapshots(plots) {
  for (const [name, plot] of Object.entries(plots)) {
    it(`of ${name} is unchanged`, () => {
      const spec = plot();
      matches(name, svgOf(spec.title, printedPicture(spec, scalesOf(spec))));
    });
  }
}
