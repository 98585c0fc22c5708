// Customers' open invoices, and who has paid which account.

export { readInvoices } from './invoice-list.ts';
export { lookUpAccount } from './invoices.ts';
export { accountsPaidBy, hasKnownPayer, rememberPayers } from './payer-links.ts';
