// An empty file, and the examples that it can be filled with.
import type { VNode } from 'preact';
import { store } from '../../host';
import { useEditable } from '../../ui/hooks';
import type { ViewProps } from '../props';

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
