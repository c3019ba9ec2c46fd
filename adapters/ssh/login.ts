/** Decides one attempt to log in. It keeps nothing between attempts, so a player is only ever the key that signed. */
import type { AuthContext, AuthenticationType, PublicKeyAuthContext } from 'ssh2';
import { identityOf, readPublicKey, type KeyIdentity } from './public-key.js';

/** `public` admits every key, and visitors without one. */
export type Admission = 'public' | { admits(key: KeyIdentity): boolean };

export type Verdict =
  | { readonly kind: 'admitted'; readonly key: KeyIdentity | undefined }
  /** The client has only asked whether this key would do. */
  | { readonly kind: 'may-sign' }
  | { readonly kind: 'refused'; readonly reason: string };

/** Clients try keys first, so on a public server only one without any falls back on the second. */
export function loginMethods(admission: Admission): AuthenticationType[] {
  return admission === 'public' ? ['publickey', 'keyboard-interactive'] : ['publickey'];
}

export function judgeLogin(attempt: AuthContext, admission: Admission): Verdict {
  if (attempt.method === 'publickey') return judgeKey(attempt, admission);
  if (attempt.method === 'keyboard-interactive' && admission === 'public') return { kind: 'admitted', key: undefined };
  return refused('no key was offered');
}

function judgeKey({ key: offered, blob, signature, hashAlgo }: PublicKeyAuthContext, admission: Admission): Verdict {
  const key = readPublicKey(offered.algo, offered.data.toString('base64'));
  if (typeof key === 'string') return refused(key);
  if (key.type === 'ssh-rsa' && hashAlgo === undefined) return refused('RSA signatures with SHA-1 are not accepted');
  const identity = identityOf(key);
  // Each check must give a literal true: ssh2's `verify` returns its errors, and an error is truthy.
  const isListed: unknown = admission === 'public' || admission.admits(identity);
  if (isListed !== true) return refused(`the key ${identity.fingerprint} is not listed`);
  if (!signature) return { kind: 'may-sign' };
  const isSigned: unknown = blob && key.verify(blob, signature, hashAlgo);
  if (isSigned !== true) return refused(`wrong signature for the key ${identity.fingerprint}`);
  return { kind: 'admitted', key: identity };
}

function refused(reason: string): Verdict {
  return { kind: 'refused', reason };
}
