/** The tables of check adjustment cases. */
export const ADJUSTMENT_TABLES = {
  adjustmentCases: {
    columns: `reference text, theirReference text ?, ourRouting text, theirRouting text, origin text, itemId int ? >items,
      accountId int ? >accounts, investigation text ?, cents int ?, state text, attention text ?, openedOn text,
      closedOn text ?`,
    unique: 'reference',
    indexes: ['theirReference', 'itemId', 'state'],
  },
  adjustmentEvents: {
    columns: `caseId int >adjustmentCases, at text, actor text, kind text, type text ?, fields text, findings text,
      reason text ?, fileName text ?, digest text ?, bytes blob ?`,
    unique: 'digest',
    indexes: ['caseId'],
  },
};
