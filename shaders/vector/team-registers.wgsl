// A team is the threads that share one sum. Here it is one thread, since a software adapter pays dearly
// for barriers.

const TEAM = 1u;

fn teamSum(share: mat4x2f, thread: u32) -> mat4x2f {
  return share;
}
