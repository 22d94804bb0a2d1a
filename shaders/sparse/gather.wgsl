// Sets slots of the workspace to sums of other slots.

struct Sum {
  slot: u32,
  // Its terms run from here to the start of the next sum. The last sum only marks that end.
  start: u32,
}

@group(0) @binding(0) var<storage, read> sums: array<Sum>;
@group(0) @binding(1) var<storage, read> terms: array<u32>;
@group(0) @binding(2) var<storage, read_write> work: array<vec2f>;

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let count = arrayLength(&sums) - 1u;
  for (var i = id.x; i < count; i += 64u * groups.x) {
    let sum = sums[i];
    let end = sums[i + 1u].start;
    var total = vec2f();
    for (var term = sum.start; term < end; term++) {
      total += work[terms[term]];
    }
    work[sum.slot] = total;
  }
}
