/** Bad input. The message names the cause and the fix. */
export class InputError extends Error {
  override readonly name = 'InputError';
}
