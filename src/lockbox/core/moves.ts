// Each record with states has a table of its legal moves. A move that is not in the table is a fault of the program.

export interface Move<State extends string> {
  from: readonly State[];
  to: readonly State[];
}

export type Moves<State extends string> = Record<string, Move<State>>;

export class IllegalMove extends Error {
  override name = 'IllegalMove';
}

/** Gives the state that a move leads to. `chosen` is needed only where the move has several. */
export function destinationOf<State extends string>(moves: Moves<State>, name: string, chosen?: State): State {
  const { to } = moves[name];
  if (chosen === undefined && to.length === 1) return to[0];
  if (chosen !== undefined && to.includes(chosen)) return chosen;
  throw new IllegalMove(`The move "${name}" cannot lead to "${chosen}".`);
}

/** A move's update matches only rows in a state that it may start from, so every row asked for must have changed. */
export function requireMoved(name: string, what: string, ids: readonly number[], moved: number | bigint): void {
  if (Number(moved) === ids.length) return;
  throw new IllegalMove(`The move "${name}" is not legal for ${what} ${ids.slice(0, 10).join(', ')}.`);
}
