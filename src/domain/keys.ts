/** The keys of a table of names, as a schema's list of choices. */
export const keysOf = <Table extends object>(table: Table) => Object.keys(table) as [keyof Table & string];
