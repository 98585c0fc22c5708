/** What one line of a file says of a bank, before it is checked. */
export type Listing = { line: number } & ({ fields: Record<string, unknown> } | { problem: string });
