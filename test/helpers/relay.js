import { once } from 'node:events';
import { connect, createServer } from 'node:net';

const SEGMENT_BYTES = 1448;
/** Ethernet, IP and TCP. */
const HEADER_BYTES = 66;

/**
 * A slow link in front of a port on loopback. Its queue has no limit, like the worst of routers. `bytesDown` counts
 * what reaches clients, and after `freeze` its connections carry nothing and stay open, as after a change of network.
 */
export async function startRelay(t, target, { bitsPerSecond = Infinity, roundTrip = 0 } = {}) {
  const sockets = new Set();
  const relay = {
    bytesDown: 0,
    freeze: () => sockets.forEach((socket) => socket.removeAllListeners('data').removeAllListeners('end')),
  };

  function carry(from, to, counted) {
    const queue = [];
    let freeAt = 0;
    const deliver = () => {
      while (queue.length > 0 && queue[0].at <= performance.now()) {
        const { bytes } = queue.shift();
        if (counted) relay.bytesDown += bytes?.length ?? 0;
        if (bytes) to.write(bytes);
        else to.end();
      }
      if (queue.length > 0) setTimeout(deliver, queue[0].at - performance.now());
    };
    const send = (bytes) => {
      freeAt = Math.max(freeAt, performance.now()) + (8000 * ((bytes?.length ?? 0) + HEADER_BYTES)) / bitsPerSecond;
      if (queue.push({ bytes, at: freeAt + roundTrip / 2 }) === 1) deliver();
    };
    sockets.add(from);
    from.on('error', () => {}).on('end', () => send(undefined));
    from.on('data', (bytes) => {
      for (let at = 0; at < bytes.length; at += SEGMENT_BYTES) send(bytes.subarray(at, at + SEGMENT_BYTES));
    });
  }

  const options = { noDelay: true, allowHalfOpen: true };
  const listener = createServer(options, (client) => {
    const server = connect({ ...options, host: '127.0.0.1', port: target });
    carry(client, server, false);
    carry(server, client, true);
  });
  await once(listener.listen(0, '127.0.0.1'), 'listening');
  t.teardown(() => {
    listener.close();
    for (const socket of sockets) socket.destroy();
  });
  return Object.assign(relay, { port: listener.address().port });
}
