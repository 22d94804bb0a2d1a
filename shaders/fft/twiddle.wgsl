// Multiplies each leg by twiddles[leg turn]. Only legs 1, 2, 4, … fetch theirs; the others take products.
// The host makes one copy for each RADIX in use.
fn twiddle_RADIX(legs: array<vec2f, RADIX>, turn: u32) -> array<vec2f, RADIX> {
  var turned = legs;
  var factors: array<vec2f, RADIX>;
  for (var leg = 1u; leg < RADIX; leg++) { // unrolled
    let highBits = leg & (leg - 1u);
    if highBits == 0u {
      factors[leg] = twiddles[leg * turn];
    } else {
      factors[leg] = times(factors[highBits], factors[leg - highBits]);
    }
    turned[leg] = times(legs[leg], factors[leg]);
  }
  return turned;
}
