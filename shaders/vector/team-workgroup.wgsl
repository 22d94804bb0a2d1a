// A team is the threads that share one sum. Here it is a workgroup of 64 or a part of one, whose neighbours
// read neighbouring elements and meet in a tree.

// A power of two, from 4 to 64.
override TEAM = 64u;

var<workgroup> shares: array<mat4x2f, 64>;

// Four complex sums over the team, valid in its lane 0. `thread` counts within the workgroup.
fn teamSum(share: mat4x2f, thread: u32) -> mat4x2f {
  let lane = thread % TEAM;
  var sum = share;
  for (var half = TEAM / 2u; half > 0u; half /= 2u) {
    if (lane >= half && lane < 2u * half) {
      shares[thread] = sum;
    }
    workgroupBarrier();
    if (lane < half) {
      sum += shares[thread + half];
    }
  }
  return sum;
}
