// A team is the threads that share one sum. Here it is a workgroup, whose neighbours read neighbouring
// elements and meet in a tree.

const TEAM = 64u;

var<workgroup> shares: array<mat4x2f, TEAM>;

// Four complex sums over the team, valid in lane 0.
fn teamSum(share: mat4x2f, lane: u32) -> mat4x2f {
  var sum = share;
  for (var half = TEAM / 2u; half > 0u; half /= 2u) {
    if (lane >= half && lane < 2u * half) {
      shares[lane] = sum;
    }
    workgroupBarrier();
    if (lane < half) {
      sum += shares[lane + half];
    }
  }
  return sum;
}
