import { examples } from '../../problem/examples.js';
import { EXIT } from '../exit-status.js';
import { findExample } from '../find-example.js';
import { table } from '../table.js';
import { print } from '../terminal.js';

/** An indented array that holds only numbers. No string matches, since JSON escapes its newlines. */
const NUMBER_LIST = /\[\n[\s\d,.e+-]+\]/g;

export function run(name: string | undefined): number {
  if (name === undefined) {
    print(table(Object.entries(examples).map(([key, { description }]) => [key, description ?? ''])));
  } else {
    const text = JSON.stringify(findExample(name, `There is no example named "${name}".`), undefined, 2);
    print(text.replace(NUMBER_LIST, (list) => list.replace(/\s/g, '').replaceAll(',', ', ')));
  }
  return EXIT.ok;
}
