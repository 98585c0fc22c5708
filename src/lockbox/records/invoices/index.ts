// Customers' open invoices, and who has paid which account.

export { importInvoices, lookUpAccount } from './invoices.ts';
export { rememberedAccount, rememberPayers } from './payer-links.ts';
