// Compares the thumbnails of two fronts.

export const LIKENESS = { width: 72, height: 32 };
/** Borders are alike on every check of one stock, and are cropped differently by each scan. */
const MARGIN = 3;

function correlation(a: Uint8Array, b: Uint8Array, shift: number): number {
  let count = 0;
  let sumA = 0;
  let sumB = 0;
  let squaresA = 0;
  let squaresB = 0;
  let products = 0;
  for (let y = MARGIN; y < LIKENESS.height - MARGIN; y++) {
    for (let at = y * LIKENESS.width + MARGIN; at < (y + 1) * LIKENESS.width - MARGIN; at++) {
      // Adding the neighbours forgives a shift of part of a cell.
      const first = 2 * a[at] + a[at - 1] + a[at + 1] + a[at - LIKENESS.width] + a[at + LIKENESS.width];
      const there = at + shift;
      const second = 2 * b[there] + b[there - 1] + b[there + 1] + b[there - LIKENESS.width] + b[there + LIKENESS.width];
      count++;
      sumA += first;
      sumB += second;
      squaresA += first * first;
      squaresB += second * second;
      products += first * second;
    }
  }
  const spread = Math.sqrt((count * squaresA - sumA ** 2) * (count * squaresB - sumB ** 2));
  return spread > 0 ? (count * products - sumA * sumB) / spread : 0;
}

/** 1 for the same picture, and near 0 for unrelated ones. */
export function likeness(a: Uint8Array, b: Uint8Array): number {
  return Math.max(
    ...[-1, 0, 1].flatMap((down) => [-1, 0, 1].map((across) => correlation(a, b, down * LIKENESS.width + across))),
  );
}
