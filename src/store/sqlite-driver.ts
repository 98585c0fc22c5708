// Runs queries on two SQLite connections. One writes, for each transaction in its turn, and the other reads meanwhile.
// SQLite's calls are synchronous, so every wait is made here, with the event loop turning.

import { setTimeout as pause } from 'node:timers/promises';
import Sqlite from 'better-sqlite3';
import {
  CompiledQuery,
  type DatabaseConnection,
  type Driver,
  markAsAbortedTransactionErrorOrThrow,
  type QueryResult,
} from 'kysely';

export const LOCK_WAIT_MS = 60_000;
const LOCK_RETRY_MS = 2;
/** A long run of queries lets other requests in this often. */
const TURN_MS = 5;
const KEPT_STATEMENTS = 400;

export const isBusy = (error: unknown): boolean =>
  error instanceof Sqlite.SqliteError && error.code.startsWith('SQLITE_BUSY');

type Execute = <Result>(query: CompiledQuery) => QueryResult<Result>;

/** A statement's memory is freed only when the event loop turns, so statements are kept and used again. */
function executorOn(database: Sqlite.Database): Execute {
  const kept = new Map<string, Sqlite.Statement>();
  return <Result>({ sql: text, parameters }: CompiledQuery) => {
    if (kept.size > KEPT_STATEMENTS) kept.clear();
    const wasInTransaction = database.inTransaction;
    try {
      const statement = kept.get(text) ?? database.prepare(text);
      kept.set(text, statement);
      if (statement.reader) return { rows: statement.all(parameters) as Result[] };
      return { rows: [], numAffectedRows: BigInt(statement.run(parameters).changes) };
    } catch (error) {
      if (wasInTransaction && !database.inTransaction) markAsAbortedTransactionErrorOrThrow(error);
      throw error;
    }
  };
}

interface Session extends DatabaseConnection {
  /** Set while it has the writer's turn for a transaction. */
  endTurn?: () => void;
}

/** `writer` must not wait for locks by itself. */
export function sqliteDriver(
  connections: { writer: Sqlite.Database; reader: Sqlite.Database },
  onCreateConnection?: (connection: DatabaseConnection) => Promise<void>,
): Driver {
  const write = executorOn(connections.writer);
  const read = executorOn(connections.reader);
  let lastInLine: Promise<void> = Promise.resolve();
  let turnedAt = performance.now();

  async function takeTurn(): Promise<() => void> {
    const ahead = lastInLine;
    const { promise, resolve } = Promise.withResolvers<void>();
    lastInLine = promise;
    await ahead;
    return resolve;
  }

  /** Another thread or process may hold the write lock. */
  async function writeWhenFree<Result>(query: CompiledQuery): Promise<QueryResult<Result>> {
    const giveUpAt = Date.now() + LOCK_WAIT_MS;
    for (;;) {
      try {
        return write<Result>(query);
      } catch (error) {
        if (!isBusy(error) || Date.now() > giveUpAt) throw error;
        await pause(LOCK_RETRY_MS);
      }
    }
  }

  function openSession(): Session {
    const session: Session = {
      async executeQuery<Result>(query: CompiledQuery) {
        if (performance.now() - turnedAt > TURN_MS) {
          await new Promise(setImmediate);
          turnedAt = performance.now();
        }
        if (session.endTurn) return writeWhenFree<Result>(query);
        if (/^\s*select\b/i.test(query.sql)) return read<Result>(query);
        const endTurn = await takeTurn();
        return writeWhenFree<Result>(query).finally(endTurn);
      },
      streamQuery() {
        throw new Error('Queries are paged, not streamed.');
      },
    };
    return session;
  }

  function leave(session: Session): void {
    session.endTurn?.();
    session.endTurn = undefined;
  }

  return {
    async init() {},
    async acquireConnection() {
      const session = openSession();
      await onCreateConnection?.(session);
      return session;
    },
    /** The write lock is taken at the start, so that a transaction waits its turn instead of failing midway. */
    async beginTransaction(session: Session) {
      session.endTurn = await takeTurn();
      await session.executeQuery(CompiledQuery.raw('begin immediate'));
    },
    async commitTransaction(session: Session) {
      await session.executeQuery(CompiledQuery.raw('commit'));
      leave(session);
    },
    async rollbackTransaction(session: Session) {
      await session.executeQuery(CompiledQuery.raw('rollback'));
      leave(session);
    },
    releaseConnection: async (session: Session) => leave(session),
    async destroy() {},
  };
}
