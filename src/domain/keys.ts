/** The keys of a table of names, as a schema's list of choices. */
export const keysOf = <Table extends object>(table: Table) => Object.keys(table) as [keyof Table & string];

export const idsOf = (rows: readonly { id: number }[]): number[] => rows.map(({ id }) => id);
