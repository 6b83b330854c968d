// A point and its projection: what happened, the answer, the picture, and why.
import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { MesocError } from '../../../src/cone';
import { coneOf, POINT_SETTINGS } from '../../../src/problems/point/settings';
import type { Sketch, Summary } from '../../../src/problems/point/sketch';
import { formatNumber } from '../../../src/read/digits';
import { store } from '../../host';
import { pooledBands } from '../../plot/spec';
import { Answer, Facts, Vectors, Verdict } from '../../ui/answer';
import { Button, Dropdown, Tabs } from '../../ui/controls';
import { editOf } from '../../ui/form';
import { useDigits, useEditable } from '../../ui/hooks';
import { Notice } from '../../ui/notice';
import type { ViewProps } from '../props';
import { Cases } from './cases';
import { Checks } from './checks';
import { Geometry } from './geometry';
import { PartsFigure } from './parts';
import { levelRules, partPlots, sketchPlots } from './plots';
import { type Cone, type Projected, projected } from './projected';
import { Steps } from './steps';
import { TERMS } from './terms';
import { Values } from './values';
import { Why } from './why';

/** Past this many entries the check waits until the picture is drawn. */
const CHECK_AT_ONCE = 50_000;

const CONES: Record<Cone, string> = {
  mesoc: 'the cone',
  dual: 'the dual cone',
  extended: 'the extended cone',
};

function Check({ result }: { result: Projected }): VNode {
  const [due, setDue] = useState<Projected>();
  const late = result.explanation.p + result.explanation.q > CHECK_AT_ONCE;
  useEffect(() => {
    const timer = late ? setTimeout(setDue, 200, result) : undefined;
    return () => clearTimeout(timer);
  }, [result]);
  if (late && due !== result) return <>checking…</>;
  const { passed } = result.certify();
  return <Verdict passed={passed}>{passed ? 'passed' : 'failed'}</Verdict>;
}

function PointFacts(
  props: Pick<Summary, 'lambda' | 'distance'> & { check: ComponentChildren },
): VNode {
  const { lambda, distance, check } = props;
  const digits = useDigits();
  return (
    <Facts
      facts={[
        lambda !== null && [
          'Shrinkage λ',
          formatNumber(lambda, digits),
          'How much w shrinks: u = w / (1 + λ).',
        ],
        ['Distance', formatNumber(distance, digits), 'From the input to the answer.'],
        ['Check', check, 'Four conditions that only the nearest point meets. See Checks.'],
      ]}
    />
  );
}

export const ReplaceButton = (): VNode | false =>
  useEditable() && (
    <Button
      look="quiet"
      title="Write the answer over the input"
      onClick={() => store.act('replace')}
    >
      Replace
    </Button>
  );

function Projection({ result }: { result: Projected }): VNode {
  const { cone, point, explanation, companions, sentence, distance } = result;
  const { p, q, lambda, blocks } = explanation;
  const digits = useDigits();
  const plots = useMemo(() => {
    const rules = cone === 'dual' ? [] : levelRules(explanation, digits);
    // The last block of case 1 is what was set to 0.
    const pooled = explanation.case === 1 ? blocks.slice(0, -1) : blocks;
    const bands = cone === 'mesoc' && distance > 0 ? pooledBands(pooled, p) : undefined;
    return partPlots(point, companions, cone, { rules, bands });
  }, [result, digits]);
  const [{ letters, z: x, w: u }] = companions;
  const mesoc = cone === 'mesoc';
  const choice = (
    <Dropdown
      label="Project onto"
      title="The cone holds the points with x₁ ≥ … ≥ xₚ ≥ ‖u‖."
      choices={Object.entries(CONES)}
      value={cone}
      onChange={(to) => store.edit(editOf(POINT_SETTINGS, 'cone', to))}
    />
  );
  return (
    <>
      <Answer tag={mesoc && `Case ${explanation.case}`} sentence={sentence} terms={TERMS}>
        <Vectors
          title={['Nearest in', choice]}
          given={{ z: point.z, w: point.w }}
          vectors={{ [letters[0]]: x, [letters[1]]: u }}
          actions={<ReplaceButton />}
          terms={TERMS}
        />
        <PointFacts
          lambda={cone === 'dual' ? null : lambda}
          distance={distance}
          check={<Check result={result} />}
        />
      </Answer>
      <Tabs
        name="point"
        first={p === 1 && q > 0 && q < 3 && 'Geometry'}
        panes={{
          Plot: <PartsFigure plots={plots} />,
          Values: <Values point={point} companions={companions} resizable />,
          Cases: mesoc && <Cases {...result} />,
          Steps: mesoc && <Steps {...result} />,
          Geometry: mesoc && <Geometry {...result} />,
          Checks: <Checks {...result} />,
        }}
      />
      <Why summary={explanation} cone={cone} />
    </>
  );
}

export function PointView({ content }: ViewProps<'point'>): VNode {
  const cone = coneOf(content.options);
  const result = useMemo(() => {
    try {
      return projected(content, cone);
    } catch (error) {
      if (error instanceof MesocError) return error;
      throw error;
    }
  }, [content, cone]);
  if (!(result instanceof MesocError)) return <Projection result={result} />;
  return <Notice kind="error">This point cannot be projected. {result.message}</Notice>;
}

/** The answer for a long point, until its entries arrive. */
export function SketchView({ sketch }: { sketch: Sketch }): VNode {
  const { summary, sentence, outlines } = sketch;
  const { z, w, x, u } = outlines;
  return (
    <>
      <Answer tag={`Case ${summary.case}`} sentence={sentence} terms={TERMS}>
        <Vectors
          title="Loading the entries…"
          given={{ z: z.ends, w: w.ends }}
          vectors={{ x: x.ends, u: u.ends }}
          actions={null}
        />
        <PointFacts {...summary} check="checking…" />
      </Answer>
      <Tabs
        name="sketch"
        panes={{ Plot: <PartsFigure plots={sketchPlots(sketch, useDigits())} /> }}
      />
    </>
  );
}
