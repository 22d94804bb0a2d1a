import { getSystemErrorMap } from 'node:util';
import { InputError } from '../errors.js';

/** A system call's failure as an `InputError` that opens with `lead`. Any other fault is returned as it is. */
export function explainFileFault(fault: unknown, lead: string): unknown {
  if (!(fault instanceof Error) || !('errno' in fault) || typeof fault.errno !== 'number') return fault;
  const reason = getSystemErrorMap().get(fault.errno)?.[1] ?? fault.message;
  return new InputError(`${lead}: ${reason}.`, { cause: fault });
}
