import { chmodSync, existsSync, statSync } from 'node:fs';
import ssh2, { type ParsedKey } from 'ssh2';
import { InputError } from '../../core/machine/errors.js';
import { writeFileAtomically } from '../files/atomic-write.js';
import { fileError } from '../files/file-errors.js';
import { readFileBytes } from '../files/read-file.js';

const OWNER_ONLY = 0o600;
const MOST_BYTES = 1 << 16;

/** Makes the key if there is none. A file that is no key is refused and never replaced, as clients know the old one. */
export function openHostKey(path: string, warn: (text: string) => void): ParsedKey {
  if (!existsSync(path)) writeFileAtomically(path, newKey(), { mode: OWNER_ONLY });
  const key = parsePrivateKey(Buffer.from(readFileBytes(path, { limit: MOST_BYTES })).toString());
  if (typeof key === 'string') {
    throw new InputError(`${path} cannot be the host key: ${key}\nName a file that does not exist, and one is made.`);
  }
  keepPrivate(path, warn);
  return key;
}

function parsePrivateKey(text: string): ParsedKey | string {
  const key = ssh2.utils.parseKey(text) as ParsedKey | Error | undefined;
  if (key instanceof Error && /passphrase/i.test(key.message)) return 'it has a passphrase';
  if (key === undefined || key instanceof Error) return 'it is damaged, or not a private key in OpenSSH format';
  if (key.type === 'ssh-dss') return 'DSA keys are not supported';
  return key.isPrivateKey() ? key : 'it is a public key; name the private one';
}

/** ssh2 cannot read about one in 300 of the keys that it makes. */
function newKey(): string {
  for (;;) {
    const text = ssh2.utils.generateKeyPairSync('ed25519').private;
    if (typeof parsePrivateKey(text) !== 'string') return text;
  }
}

function keepPrivate(path: string, warn: (text: string) => void): void {
  const status = statSync(path);
  if (process.platform === 'win32' || !status.isFile() || (status.mode & 0o077) === 0) return;
  try {
    chmodSync(path, OWNER_ONLY);
    warn(`other users could read the host key ${path}; its mode is now 600`);
  } catch (error) {
    warn(`other users can read the host key; ${fileError('change the mode of', path, error).message}`);
  }
}
