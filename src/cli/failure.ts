import { CommanderError } from 'commander';
import { CapacityError, DeviceError } from '../../host/errors.js';
import { InputError } from '../errors.js';
import { EXIT } from './exit-status.js';
import { printError } from './terminal.js';

export function messageOf(fault: unknown): string {
  return fault instanceof Error ? fault.message : String(fault);
}

/** Tells the user what went wrong, and returns the exit status. Only a bug gets a stack trace. */
export function reportFailure(fault: unknown): number {
  if (fault instanceof CommanderError) return fault.exitCode === 0 ? EXIT.ok : EXIT.badInput;
  if (fault instanceof InputError || fault instanceof CapacityError) {
    printError(`error: ${fault.message}`);
    return EXIT.badInput;
  }
  if (fault instanceof DeviceError) {
    printError(`error: ${fault.message}`);
  } else {
    printError(`internal error: ${(fault instanceof Error && fault.stack) || messageOf(fault)}`);
  }
  return EXIT.failed;
}
