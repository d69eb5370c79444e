const ROUNDS = 15;

export function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
}

export function check(condition, what) {
  if (!condition) throw new Error(`The benchmark is void: ${what}.`);
}

/**
 * Times the sides in turns, and gives each one's median nanoseconds an
 * operation. A side is `{ name, run(count), verify(total), clock?() }`; ours is first.
 */
export async function race({ name, count, sides: makeSides }) {
  const sides = await makeSides();
  const times = sides.map(() => []);
  // The first two rounds warm up.
  for (let round = -2; round < ROUNDS; round++) {
    const order = [...sides.keys()];
    for (const index of round % 2 ? order.reverse() : order) {
      const { run, clock = () => performance.now() } = sides[index];
      const start = await clock();
      await run(count);
      const time = await clock() - start;
      if (round >= 0) times[index].push(time * 1e6 / count);
    }
  }
  for (const side of sides) await side.verify(count * (ROUNDS + 2));
  return {
    name,
    sides: sides.map((side, i) => ({
      name: side.name,
      time: median(times[i]),
    })),
  };
}

export async function raceAll(races, pattern) {
  const results = [];
  for (const each of races) {
    if (pattern.test(each.name)) results.push(await race(each));
  }
  return results;
}
