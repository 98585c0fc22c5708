const ADVICE = {
  unreachable: 'Check the network, and the address in the connection settings. It is safe to try again.',
  refused: "Check the connection's sign-in and folders with the bank.",
  untrusted:
    "Ask the bank whether its server's key or certificate has changed. Do not change the settings until it says so.",
  conflict: 'Ask the bank what the file that it holds is before sending this one.',
  uncertain: 'Do not send the file again until the bank has said whether it arrived.',
  'set-up': "Ask an administrator to correct the connection's settings.",
} as const;

export type FaultKind = keyof typeof ADVICE;

/**
 * Why a transfer stopped. The message says what happened and `advice` what to do next, both in a teller's words.
 * Neither quotes a server or a library, whose words might repeat a password: only their codes are passed on.
 */
export class TransportFault extends Error {
  override name = 'TransportFault';
  readonly kind: FaultKind;
  readonly advice: string;

  constructor(kind: FaultKind, message: string, advice: string = ADVICE[kind]) {
    super(message);
    this.kind = kind;
    this.advice = advice;
  }
}

/** The `code` of a system, TLS or protocol error. */
export function codeOf(error: unknown): string | number | undefined {
  const code = error instanceof Error && 'code' in error ? error.code : undefined;
  return typeof code === 'string' || typeof code === 'number' ? code : undefined;
}

const LINK_FAILURES: Record<string, string> = {
  ENOTFOUND: "The server's name could not be found.",
  EAI_AGAIN: "The server's name could not be looked up.",
  ECONNREFUSED: 'The server is not taking connections.',
  EHOSTUNREACH: 'The server cannot be reached from this network.',
  ENETUNREACH: 'The network is down.',
  ETIMEDOUT: 'The server did not answer.',
};

export function linkFault(error?: unknown): TransportFault {
  if (error instanceof TransportFault) return error;
  return new TransportFault(
    'unreachable',
    LINK_FAILURES[codeOf(error) ?? ''] ?? 'The connection to the server was lost.',
  );
}

export const signInRefused = () => new TransportFault('refused', 'The server did not accept our sign-in.');

export const conflict = (name: string) => new TransportFault('conflict', `The bank already has a file named ${name}.`);

export const uncertain = (name: string, cause: unknown) =>
  new TransportFault('uncertain', `It is not known whether the bank has ${name}. ${linkFault(cause).message}`);

export const isRefusal = (error: unknown): error is TransportFault & { kind: 'refused' } =>
  error instanceof TransportFault && error.kind === 'refused';

/** Whether the server did the work. Only its refusal gives false: a lost connection is still thrown. */
export async function allowed(work: Promise<unknown>): Promise<boolean> {
  try {
    await work;
    return true;
  } catch (error) {
    if (isRefusal(error)) return false;
    throw error;
  }
}
