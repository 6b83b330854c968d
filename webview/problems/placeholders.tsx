// Views for when there is nothing to solve yet.
import type { VNode } from 'preact';
import { count } from '../../src/read/digits';
import { store } from '../host';
import { Button } from '../ui/controls';
import { useEditable } from '../ui/hooks';
import { FaultNotice } from '../ui/notice';
import type { ViewProps } from './props';

export const EmptyView = ({ content }: ViewProps<'empty'>): VNode => (
  <>
    <h1>Start from an example</h1>
    <p class="note">
      {
        'This file is empty. Choose what to fill it with, or write {"z": [...], "w": [...]} as text.'
      }
    </p>
    <div class="cards">
      {content.examples.map(({ file, title, detail }) => (
        <button disabled={!useEditable()} onClick={() => store.fill(file)}>
          <strong>{title}</strong>
          <span>{detail}</span>
        </button>
      ))}
    </div>
  </>
);

export const UnsplitView = ({ content }: ViewProps<'unsplit'>): VNode => (
  <>
    <h1>An array of {count(content.length)} numbers</h1>
    <p class="note">
      To be a point it needs a split: its first p entries are z, and the rest are w.
    </p>
    <div>
      <Button look="primary" onClick={() => store.act('split')}>
        Choose p…
      </Button>
    </div>
  </>
);

export const BadView = ({ content }: ViewProps<'bad'>): VNode => (
  <FaultNotice fault={content.fault} lead="This point cannot be read." />
);
