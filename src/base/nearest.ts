// Finds the valid name that a misspelt one most likely meant.

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + (a[i] === b[j] ? 0 : 1)));
    }
    row = next;
  }
  return row[b.length];
}

/** The candidate closest to `word`, ignoring case. */
export function nearest(word: string, candidates: readonly string[]): string {
  const distances = candidates.map((name) => editDistance(word.slice(0, 64).toLowerCase(), name.toLowerCase()));
  return candidates[distances.indexOf(Math.min(...distances))];
}
