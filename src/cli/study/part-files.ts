// From the names given to `flexwave merge` to journals.
import { readdir, realpath } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { InputError } from '../../errors.js';
import type { JournalContents } from '../../node/journal-format.js';
import { JOURNAL_SUFFIX, journalBeside, listedName, readJournal } from '../../node/journal.js';
import { explainFileFault } from '../../node/output-fault.js';
import { entryAt } from '../../node/output-file.js';

/** Sums, journals that were set aside, locks and temporaries. */
const SIDECAR = /\.journal(\.old\d*)?\.sums$|\.journal\.old\d*$|\.flexwave-lock$|^\.flexwave-.*\.tmp$/;
const RESULT = /\.(csv|nc|png|tiff?|npz)$/i;

export interface Part {
  /** As it was given. */
  readonly name: string;
  readonly journal: string;
  readonly contents: JournalContents;
}

export interface PartFiles {
  readonly parts: readonly Part[];
  /** Why each name that should be a part is none. */
  readonly absent: readonly string[];
  /** Names that are no study's files, such as logs. */
  readonly passedOver: readonly string[];
}

const lists = ({ journal, contents }: Part, output: string): boolean =>
  contents.outputs.has(listedName(journal, output));

/** The journals of the same name but for the extension: part.nc may be a further output of part.csv's run. */
async function siblingJournals(output: string): Promise<string[]> {
  const stemOf = (name: string): string => basename(name, JOURNAL_SUFFIX).replace(RESULT, '');
  const names = await readdir(dirname(output));
  return names
    .filter((name) => name.endsWith(JOURNAL_SUFFIX) && stemOf(name) === stemOf(output))
    .map((name) => join(dirname(output), name));
}

/** Each journal once, whatever names lead to it. */
export async function findParts(names: readonly string[]): Promise<PartFiles> {
  const parts = new Map<string, Part>();
  const [absent, passedOver, bare]: string[][] = [[], [], []];
  const take = async (
    name: string,
    journal: string,
    wanted: (part: Part) => boolean = () => true,
  ): Promise<boolean> => {
    if (!(await entryAt(journal))) return false;
    const key = await realpath(journal);
    const contents = parts.has(key) ? undefined : await readJournal(journal);
    if (contents && wanted({ name, journal, contents })) parts.set(key, { name, journal, contents });
    return true;
  };

  for (const name of new Set(names)) {
    if (SIDECAR.test(basename(name))) continue;
    try {
      const journal = name.endsWith(JOURNAL_SUFFIX) ? name : journalBeside(name);
      if (!(await entryAt(name))) {
        const hint = (await entryAt(journal)) ? ` Its journal does: give "${journal}" in its place.` : '';
        absent.push(`"${name}" does not exist.${hint}`);
      } else if (!(await take(name, journal))) {
        if (!RESULT.test(name)) {
          passedOver.push(name);
          continue;
        }
        bare.push(name);
        for (const sibling of await siblingJournals(name))
          await take(name, sibling, (part) => lists(part, name));
      }
    } catch (fault) {
      const explained = explainFileFault(fault, `Cannot read "${name}"`);
      if (!(explained instanceof InputError)) throw explained;
      absent.push(explained.message);
    }
  }
  const found = [...parts.values()];
  for (const name of bare) {
    if (!found.some((part) => lists(part, name)))
      absent.push(`"${name}" has no journal. Copy "${journalBeside(name)}" from where the part was solved.`);
  }
  return { parts: found, absent, passedOver };
}

/** Every file that belongs to a part. */
export function filesOf({ journal, contents }: Part): string[] {
  const listed = [...contents.outputs].map((output) => resolve(dirname(journal), output));
  return [resolve(journal), resolve(journal.slice(0, -JOURNAL_SUFFIX.length)), ...listed];
}
