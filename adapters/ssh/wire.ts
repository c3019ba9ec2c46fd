/**
 * What ssh2 has no interface for: telling a client why it is sent away, and preferring compression. All that relies
 * on its internals is in this file, and the tests with the real client show when a new version breaks it.
 */
import type { Socket } from 'node:net';
import ssh2, { type Connection, type ParsedKey, type ServerChannel, type ServerConfig } from 'ssh2';

const SOFTWARE = 'halfblock';
const GREETING = `SSH-2.0-${SOFTWARE}\r\n`;
const MESSAGE_DISCONNECT = 1;
const REASON = { byApplication: 11, tooManyConnections: 12 } as const;
/** It starts only after login. */
const COMPRESSION = 'zlib@openssh.com';
/** A client that has listed no algorithms by then is waiting for the server's list. */
const OFFER_WAIT_MS = 1500;
const LARGEST_PACKET = 35_000;
const SMALLEST_PACKET = 256;
/** For the last words to arrive before the socket is destroyed. */
const LINGER_MS = 1000;
/** A client that answers nothing for a minute has gone. */
const KEEPALIVE = { keepaliveInterval: 15_000, keepaliveCountMax: 3 };

interface Protocol {
  readonly _packetRW: {
    readonly write: {
      readonly allocStartKEX: number;
      alloc(length: number, isForced: boolean): Buffer;
      finalize(packet: Buffer, isForced: boolean): Buffer;
    };
  };
  readonly _cipher: { encrypt(packet: Buffer): void };
  /** What waits for a key exchange to end. */
  readonly _queue?: readonly Buffer[];
}

function protocolOf(client: Connection): Protocol {
  return (client as unknown as { _protocol: Protocol })._protocol;
}

function disconnectMessage(reason: number, description: string): Buffer {
  const text = Buffer.from(description);
  const message = Buffer.alloc(13 + text.length);
  message[0] = MESSAGE_DISCONNECT;
  message.writeUInt32BE(reason, 1);
  message.writeUInt32BE(text.length, 5);
  text.copy(message, 9);
  return message;
}

function hangUp(socket: Socket): void {
  socket.end();
  setTimeout(() => socket.destroy(), LINGER_MS).unref();
}

/** Refuses a new connection at no cost in cryptography. */
export function turnAway(socket: Socket, description: string): void {
  const message = disconnectMessage(REASON.tooManyConnections, description);
  const padding = 4 + ((8 - ((message.length + 9) % 8)) % 8);
  const header = Buffer.of(0, 0, 0, 0, padding);
  header.writeUInt32BE(1 + message.length + padding);
  socket.resume().write(Buffer.concat([Buffer.from(GREETING), header, message, Buffer.alloc(padding)]));
  hangUp(socket);
}

/** Ends a connection with a reason that the client prints. `client` is absent until it has greeted. */
export function disconnect(socket: Socket, client: Connection | undefined, description: string): void {
  if (client && socket.writable && !socket.readableEnded) {
    const { _packetRW: packets, _cipher: cipher } = protocolOf(client);
    const message = disconnectMessage(REASON.byApplication, description);
    try {
      const packet = packets.write.alloc(message.length, true);
      packet.set(message, packets.write.allocStartKEX);
      cipher.encrypt(packets.write.finalize(packet, true));
    } catch {
      // After a protocol error, ssh2 has already sent its own reason and dropped its ciphers.
    }
  }
  // Nothing more that it sends is acted on.
  socket.removeAllListeners('data');
  hangUp(socket);
}

export function unsentBytes(socket: Socket, client: Connection): number {
  return (protocolOf(client)._queue ?? []).reduce((sum, packet) => sum + packet.length, socket.writableLength);
}

/** ssh2 cuts its output to the size that the client names, and with a size of zero would never finish. */
export function hasUsablePackets(channel: ServerChannel): boolean {
  return (channel.outgoing as { packetSize: number }).packetSize >= SMALLEST_PACKET;
}

/**
 * Hands a socket to ssh2. The client's order of preference decides on compression, and a plain `ssh` prefers none.
 * So its list is read first, and one that can compress is offered nothing else.
 */
export function startProtocol(socket: Socket, hostKey: ParsedKey, greeted: (client: Connection) => void): void {
  let received = Buffer.alloc(0);
  const timer = setTimeout(start, OFFER_WAIT_MS);
  socket.on('data', collect).once('close', () => clearTimeout(timer));
  socket.write(GREETING);

  function collect(bytes: Buffer): void {
    received = Buffer.concat([received, bytes]);
    const packet = received.indexOf('\n') + 1;
    const hasLength = packet > 0 && received.length >= packet + 4;
    const isWhole = hasLength && received.length >= packet + 4 + received.readUInt32BE(packet);
    if (isWhole || received.length > LARGEST_PACKET) start();
  }

  function start(): void {
    clearTimeout(timer);
    if (!socket.writable || socket.readableEnded) return;
    socket.off('data', collect).pause().unshift(received);
    const config: ServerConfig = {
      ...KEEPALIVE,
      hostKeys: [{ key: hostKey }],
      ident: SOFTWARE,
      algorithms: { compress: received.includes(COMPRESSION) ? [COMPRESSION] : ['none', COMPRESSION] },
    };
    // Its first write is the greeting, which has gone already.
    socket.write = () => Reflect.deleteProperty(socket, 'write');
    new ssh2.Server(config, greeted).injectSocket(socket);
  }
}
