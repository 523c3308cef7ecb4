// Prints the milliseconds that Yuka takes for a tick of the flock, at its best cell size: node yuka.cjs PATH_TO_YUKA
const yuka = require(process.argv[2]);
const [count, length, width, radius] = [10000, 250, 160, 3];
// Yuka tests every cell on each query, so cells as small as the radius slow it down.
const cellSizes = [6, 8, 10, 12, 16, 20];

function tickTime(cell) {
  const world = new yuka.EntityManager();
  world.spatialIndex = new yuka.CellSpacePartitioning(length, 1, width, Math.floor(length / cell), 1, Math.floor(width / cell));
  const urges = [new yuka.SeparationBehavior(), new yuka.AlignmentBehavior(), new yuka.CohesionBehavior()];
  for (let made = 0; made < count; made++) {
    const bird = Object.assign(new yuka.Vehicle(), { maxSpeed: 6, neighborhoodRadius: radius, updateNeighborhood: true });
    const angle = Math.random() * 2 * Math.PI;
    bird.position.set((Math.random() - 0.5) * length, 0, (Math.random() - 0.5) * width);
    bird.velocity.set(3 * Math.cos(angle), 0, 3 * Math.sin(angle));
    urges.forEach((urge) => bird.steering.add(urge));
    world.add(bird);
  }

  // The first ticks fill the cells and warm the compiler.
  const times = Array.from({ length: 30 }, () => {
    const began = performance.now();
    world.update(0.02);
    return performance.now() - began;
  }).slice(10);
  return times.reduce((sum, time) => sum + time) / times.length;
}

console.log(Math.min(...cellSizes.map(tickTime)));
