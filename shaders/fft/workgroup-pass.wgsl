// A pass in which a workgroup does TASKS neighbouring tasks in its shared memory. POINTS is a whole line,
// or a large factor of one. The host supplies `transformTile`, a sequence of workgroup stages,
// and `plan` as a constant, since a GPU divides by a variable slowly.

const COLUMNS = plan.columns == 1u;
const TILE = TASKS * POINTS;

// Leg r of task t is element r TASKS + t.
var<workgroup> tile: array<vec2f, (TILE + 15u) / 16u * 16u>;

// Shuffles each run of 16 elements, so that strides of a power of two meet different memory banks.
fn slot(element: u32) -> u32 {
  return element ^ ((element >> 4u) & 15u);
}

// The (task, leg) that is moved in turn `item`, so that neighbouring threads touch neighbouring addresses.
fn place(item: u32, legsAdjoin: bool) -> vec2u {
  return select(vec2u(item % TASKS, item / TASKS), vec2u(item / POINTS, item % POINTS), legsAdjoin);
}

@compute @workgroup_size(THREADS)
fn main(
  @builtin(workgroup_id) group: vec3u,
  @builtin(num_workgroups) groups: vec3u,
  @builtin(local_invocation_index) thread: u32,
) {
  let firstTask = (group.y * groups.x + group.x) * TASKS;
  let stride = plan.length / POINTS;

  for (var item = thread; item < TILE; item += THREADS) {
    let at = place(item, !COLUMNS && stride == 1u);
    if firstTask + at.x < taskCount() {
      let task = findTask(firstTask + at.x);
      prepareLoad(task.line);
      var value = swappedIf(SWAP_IN, load(task.line, task.readAt + at.y * stride));
      if !FIRST {
        value = times(value, twiddles[at.y * task.turn]);
      }
      tile[slot(at.y * TASKS + at.x)] = value;
    }
  }
  workgroupBarrier();

  transformTile(thread);

  for (var item = thread; item < TILE; item += THREADS) {
    let at = place(item, !COLUMNS && FIRST);
    if firstTask + at.x < taskCount() {
      let task = findTask(firstTask + at.x);
      store(task.line, task.writeAt + at.y * plan.done, swappedIf(SWAP_OUT, tile[slot(at.y * TASKS + at.x)]));
    }
  }
}
