/** The `audio` channels. Each carries one endless WAV file. */
import { wavHeader } from '../../adapters/sound/wav-writer.js';
import type { RemoteChannel } from '../../adapters/ssh/remote-channel.js';
import { EXIT } from '../command.js';
import type { Room } from './room.js';
import { describeVisitor, type ServerLog } from './server-log.js';

/** A third of a second. A listener who is further behind loses sound. */
const MOST_BACKLOG = 1 << 16;

interface Stream {
  readonly channel: RemoteChannel;
  /** The game that a code named. Without one, the stream follows its key. */
  readonly named: Room | undefined;
  readonly patience: NodeJS.Timeout;
  room?: Room;
}

export class SoundStreams {
  readonly #rooms: ReadonlySet<Room>;
  readonly #log: ServerLog;
  readonly #waitSeconds: number;
  readonly #streams = new Set<Stream>();

  /** A stream may come before its game, and then waits for `waitSeconds`. */
  constructor(rooms: ReadonlySet<Room>, log: ServerLog, waitSeconds: number) {
    this.#rooms = rooms;
    this.#log = log;
    this.#waitSeconds = waitSeconds;
  }

  add(channel: RemoteChannel, named: Room | undefined): void {
    const who = describeVisitor(channel.request.visitor);
    const giveUp = (): void => channel.finish(EXIT.failure, `halfblock: no game began within ${this.#waitSeconds} s`);
    const stream: Stream = { channel, named, patience: setTimeout(giveUp, this.#waitSeconds * 1000) };
    this.#streams.add(stream);
    this.#log.event(`sound: joined by ${who}`);
    channel.once('flood', () => channel.finish(EXIT.failure, 'halfblock: too much input, too fast'));
    channel.once('close', () => {
      clearTimeout(stream.patience);
      this.#streams.delete(stream);
      this.#log.event(`sound: left by ${who}`);
      this.#tellRooms();
    });
    channel.write(wavHeader());
    this.update();
    if (!stream.room) channel.tell('halfblock: this key has no game yet; the sound begins when it has one');
  }

  /** To be called when a game or a guest has come or gone. */
  update(): void {
    for (const stream of this.#streams) {
      const room = this.#roomFor(stream);
      if (room) clearTimeout(stream.patience);
      else if (stream.room) stream.channel.finish(EXIT.success);
      stream.room = room;
    }
    this.#tellRooms();
  }

  send(from: Room, bytes: Uint8Array): void {
    for (const { room, channel } of this.#streams)
      if (room === from && channel.backlog < MOST_BACKLOG) channel.write(bytes);
  }

  close(reason: string): void {
    for (const { channel } of this.#streams) channel.finish(EXIT.failure, `halfblock: ${reason}`);
  }

  /** The game that the key came to last, as its player or as a guest. */
  #roomFor({ named, channel }: Stream): Room | undefined {
    if (named) return this.#rooms.has(named) ? named : undefined;
    const arrival = (room: Room): number => room.arrivalOf(channel.request.visitor.key) ?? -1;
    return [...this.#rooms].filter((room) => arrival(room) >= 0).sort((a, b) => arrival(b) - arrival(a))[0];
  }

  #tellRooms(): void {
    const heard = new Set([...this.#streams].map(({ room }) => room));
    for (const room of this.#rooms) room.isHeard = heard.has(room);
  }
}
