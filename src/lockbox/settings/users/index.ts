// Users, sessions, one-time codes, tokens and the recovery key.

export { beginCodes, confirmCodes, oneTimeCode, requireCode } from './codes.ts';
export { hashPassword, newPassword } from './passwords.ts';
export { confirmRecoveryKey, proposeRecoveryKey, requireRecoveryKey, typedKey, unlock } from './recovery-key.ts';
export { hashOf, newCode, newToken, plainCode } from './secret-codes.ts';
export { findSession, keepActive, type Session, signIn, signOut, startSession } from './sessions.ts';
export { findToken, listTokens, makeToken, revokeToken } from './tokens.ts';
export { addUser, changePassword, listUsers, resetUser, saveUser, userSchema } from './users.ts';
