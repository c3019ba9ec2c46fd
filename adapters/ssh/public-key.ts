import { createHash, createPublicKey } from 'node:crypto';
import ssh2, { type ParsedKey } from 'ssh2';

const KEY_TYPES = /^(ssh-ed25519|ssh-rsa|ecdsa-sha2-nistp(256|384|521))$/;
const LEAST_RSA_BITS = 2048;

export interface KeyIdentity {
  /** As `ssh-keygen -l` prints it. */
  readonly fingerprint: string;
  /** The same SHA-256 in hex, which can name a file. */
  readonly digest: string;
}

export function identityOf(key: ParsedKey): KeyIdentity {
  const digest = createHash('sha256').update(key.getPublicSSH()).digest();
  return { fingerprint: `SHA256:${digest.toString('base64').replace(/=+$/, '')}`, digest: digest.toString('hex') };
}

/** A key from its type and base64 text, or why it cannot be used. */
export function readPublicKey(type: string, base64: string): ParsedKey | string {
  if (!KEY_TYPES.test(type)) return `keys of type ${type.slice(0, 60)} are not supported`;
  try {
    const key = ssh2.utils.parseKey(`${type} ${base64}`);
    if (key instanceof Error || !key.getPublicSSH().equals(Buffer.from(base64, 'base64'))) return 'the key is damaged';
    const bits = createPublicKey(key.getPublicPEM()).asymmetricKeyDetails?.modulusLength ?? Infinity;
    return bits < LEAST_RSA_BITS ? `an RSA key needs at least ${LEAST_RSA_BITS} bits` : key;
  } catch {
    return 'the key is damaged';
  }
}
