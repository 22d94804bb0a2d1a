import { type Column, columnsOf, LABEL_TITLES, labelCells, SHARE_COLUMN } from '../format.js';
import type { Machine, Row } from '../report.js';
import type { Suite } from '../suite.js';

/** Strings become text, never markup. */
function element(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

export function suiteChoice({ name, title, summary }: Suite, checked: boolean): HTMLElement {
  const box = Object.assign(document.createElement('input'), {
    type: 'checkbox',
    name: 'suite',
    value: name,
    checked,
  });
  return Object.assign(element('label', '', box, title), { title: summary });
}

export function machineFacts({ adapter, adapterFault, threads }: Machine): HTMLElement[] {
  const fact = (term: string, ...value: (Node | string)[]): HTMLElement =>
    element('div', '', element('dt', '', term), element('dd', '', ...value));
  const badge = adapter?.software ? [' ', element('span', 'badge', 'software: not a GPU')] : [];
  return [
    fact('Adapter', adapter?.name ?? adapterFault ?? 'Not used', ...badge),
    fact('Clock', adapter?.timestamps ? 'Timestamp queries and wall time' : 'Wall time'),
    fact(
      'CPU threads',
      crossOriginIsolated ? String(threads) : '1, as the page is not cross-origin isolated',
    ),
  ];
}

function tableRow(row: Row, columns: readonly Column[]): HTMLElement {
  const line = element(
    'tr',
    row.peer ? 'peer' : '',
    ...labelCells(row).map((text) => element('td', 'text', text)),
  );
  if (row.status !== 'passed') {
    const cell = element(
      'td',
      `text ${row.status}`,
      `${row.status === 'failed' ? 'Failed' : 'Skipped'}. ${row.reason}`,
    );
    line.append(Object.assign(cell, { colSpan: Math.max(1, columns.length) }));
    return line;
  }
  for (const column of columns) {
    const cell = element('td', '', column.cell(row));
    if (column === SHARE_COLUMN && row.copyShare) {
      cell.className = 'share';
      cell.style.setProperty('--share', `${100 * Math.min(1, row.copyShare)}%`);
    }
    line.append(cell);
  }
  line.title = `Checked against ${row.checkedAgainst}, to ${row.tolerance}`;
  return line;
}

export function suiteSection({ title, summary }: Suite, rows: readonly Row[]): HTMLElement {
  const columns = columnsOf(rows);
  const titles = [
    ...LABEL_TITLES.map((text) => element('th', 'text', text)),
    ...columns.map((column) => element('th', '', column.title)),
  ];
  const body = element('tbody', '', ...rows.map((row) => tableRow(row, columns)));
  const table = element('table', '', element('thead', '', element('tr', '', ...titles)), body);
  const scroller = Object.assign(element('div', 'scroll', table), { tabIndex: 0 });
  return element('section', 'card', element('h2', '', title), element('p', '', summary), scroller);
}
