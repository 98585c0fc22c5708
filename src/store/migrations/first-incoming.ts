/** What comes in from banks, partners and branches. */
export const INCOMING_TABLES = {
  inbound: { columns: 'sha256 text, name text, at text, by text, refused int, summary text', unique: 'sha256' },
  inboundKeys: { columns: 'key text, inboundId int >inbound', key: 'key' },
  senders: {
    columns: 'name text, routing text, accountId int >accounts, profileId int >profiles, active int',
    unique: 'routing',
  },
  itemNumbers: {
    columns: 'number text, sender text, date text, itemId int >items',
    key: 'number sender date itemId',
    indexes: ['itemId'],
  },
  looseImages: {
    columns: `sender text, date text, number text, cents int, state text, problem text ?, receivedOn text, front blob ?,
      back blob ?`,
    indexes: ['number sender date', 'state receivedOn'],
  },
  returns: {
    columns: `key text, source text, kind text, state text, code text, reason text, cause text, cents int, receivedOn text,
      itemId int ? >items, presentmentId int ? >presentments, was text ?, next text ?, profileId int ? >profiles,
      fileId int ? >files, postingId int ? >postings, remark text ?, facts text, front blob ?, back blob ?`,
    unique: 'key',
    indexes: ['state postingId', 'itemId', 'fileId', 'receivedOn'],
  },
  corrections: {
    columns:
      'routing text, account text, newRouting text, newAccount text, accountType text, learnedFrom text, usedOn text',
    key: 'routing account',
  },
  tokens: {
    columns: 'name text, tokenHash text, roles text, accountIds text ?, scopes text ?, expiresOn text, revoked int',
    unique: 'tokenHash',
  },
  sites: {
    columns: `name text, kind text, accountIds text, routing text, codeHash text ?, codeUntil text ?, tokenHash text ?,
      seenAt text ?`,
    unique: 'name',
    indexes: ['tokenHash'],
  },
  shipments: {
    columns: 'siteId int >sites, key text, state text, startedAt text, remark text ?',
    indexes: ['siteId key'],
  },
  shipmentParts: { columns: 'shipmentId int >shipments, part int, bytes blob', key: 'shipmentId part' },
  partnerships: { columns: 'fromId int >sites, toId int >sites, deadline text', key: 'fromId toId' },
  transfers: {
    columns: `key text, fromId int >sites, toId int >sites, name text, businessDate text, sent text, steps text,
      difference text ?`,
    unique: 'key',
    indexes: ['businessDate'],
  },
  dispositions: {
    columns: 'transferId int >transfers, sequence text, kind text, reason text, cents int, date text',
    indexes: ['transferId sequence', 'date'],
  },
  reports: { columns: 'route text, input text' },
  tasks: {
    columns: 'key text, itemId int >items, kind text, text text, madeOn text, doneBy text ?',
    unique: 'key',
    indexes: ['doneBy'],
  },
};
