// Where the bodies stand. Each is mounted on its parent or on the ground, and moves there by its
// joint. Time counts periods of the motion.

// How far the joint of `body` moves in one period, in radians or mm.
const travelOf = (body) => body.positions.at(-1) - body.positions[0];

// An endless motion goes on from the end of each period, and any other starts again.
function jointPosition(body, time) {
  const step = (time % 1) * scene.steps;
  const before = body.positions[Math.floor(step)];
  const after = body.positions[Math.ceil(step)];
  const periods = scene.endless ? Math.floor(time) : 0;
  return before + (after - before) * (step % 1) + periods * travelOf(body);
}

// From the frame of `body` into that of its mount.
function jointMotion(body, time) {
  const position = jointPosition(body, time);
  if (body.joint === "prismatic") return new DOMMatrix().translate(position, 0, 0);
  return new DOMMatrix().rotate(0, 0, degrees(position) % 360);
}

// For each body, the matrix from its own frame into the world's. Parents come before what they carry.
function poses(time) {
  const placed = [];
  for (const body of scene.bodies) {
    const parent = body.parent === null ? new DOMMatrix() : placed[body.parent];
    placed.push(parent.multiply(new DOMMatrix(body.mount)).multiply(jointMotion(body, time)));
  }
  return placed;
}
