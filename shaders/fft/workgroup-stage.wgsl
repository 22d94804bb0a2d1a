// One Stockham step within the tile: merges RADIX transforms of length `done`. Results wait in registers
// until every thread has read, so one tile is enough. The host makes one copy for each RADIX in use.
fn stage_RADIX(thread: u32, done: u32) {
  const BUTTERFLIES = TILE / RADIX;
  const ROUNDS = (BUTTERFLIES + THREADS - 1u) / THREADS;
  var merged: array<array<vec2f, RADIX>, ROUNDS>;

  for (var round = 0u; round < ROUNDS; round++) {
    let item = round * THREADS + thread;
    if item < BUTTERFLIES {
      var legs: array<vec2f, RADIX>;
      for (var leg = 0u; leg < RADIX; leg++) { // unrolled
        legs[leg] = tile[slot(item + leg * BUTTERFLIES)];
      }
      if done > 1u {
        legs = twiddle_RADIX(legs, (item / TASKS) % done * (plan.length / (done * RADIX)));
      }
      merged[round] = dft_RADIX(legs);
    }
  }
  workgroupBarrier();

  for (var round = 0u; round < ROUNDS; round++) {
    let item = round * THREADS + thread;
    if item < BUTTERFLIES {
      let phase = item % (done * TASKS);
      for (var leg = 0u; leg < RADIX; leg++) { // unrolled
        tile[slot((item - phase) * RADIX + phase + leg * done * TASKS)] = merged[round][leg];
      }
    }
  }
  workgroupBarrier();
}
