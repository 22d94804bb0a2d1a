/**
 * exp(β(√(1 − u²) − 1)) on [−1, 1], and 0 outside: a bell that is nearly band-limited. Its transform is
 * about e^(−β) of its peak past the frequency β.
 */
export function semicircleBell(u: number, beta: number): number {
  return Math.abs(u) < 1 ? Math.exp(beta * (Math.sqrt(1 - u * u) - 1)) : 0;
}
