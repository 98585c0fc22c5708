/** The gateway's tables. */
export const GATEWAY_TABLES = {
  gatewayFiles: {
    columns: `name text, fingerprint text, direction text, businessDate text, takenAt text, takenBy text, inCount int,
      inCents int, outCount int, outCents int, notices text, outputName text ?, output blob ?, input blob`,
    indexes: ['fingerprint', 'businessDate'],
  },
  gatewayItems: {
    columns: `fileId int >gatewayFiles, position int, direction text, kind text, outcome text, reason text ?,
      repeatKey text ?, businessDate text, valueDate text ?, cents int ?, reference text ?, trace text ?, payer text,
      beneficiary text, partnerBic text ?, partnerRouting text ?, achFile text ?, returnId int ? >gatewayItems,
      returnedOn text ?, returnReason text ?, adviceId int ? >gatewayItems, settledOn text ?,
      customerId int ? >customers, customerAccount text ?, postingId int ? >postings,
      reversalPostingId int ? >postings, original text ?`,
    indexes: [
      'fileId position',
      'repeatKey',
      'reference',
      'trace',
      'partnerRouting adviceId',
      'customerId postingId',
      'businessDate',
    ],
  },
};
