/** Everything that a running game changes. The modules beside this one are functions on it. */
import type { Host } from '../../machine/host.js';
import type { LogMessage } from '../../machine/log.js';
import { describeLine, type SourceLine } from '../../machine/source.js';
import type { StartOptions } from '../../machine/system.js';
import { viewAt } from '../data/layout.js';
import type { Actor } from '../data/records.js';
import type { Rom } from '../data/rom.js';
import type { Program } from '../project/program.js';
import { Sound } from '../sound/sound.js';
import { Video } from '../video/video.js';
import { Threads, type Thread } from '../vm/threads.js';
import { FIELDS_OFFSET, RAM, RAM_SIZE, type Ram } from './ram.js';

export class Engine {
  program: Program;
  readonly host: Host;
  readonly options: StartOptions;
  readonly memory = new Uint8Array(RAM_SIZE);
  readonly ram: Ram;
  readonly player: Actor;
  readonly threads: Threads;
  /** Script memory. */
  readonly words: Int16Array;
  readonly video = new Video();
  /** The video memory as the last frame left it. */
  readonly shown = new Video();
  readonly sound: Sound;
  /** The player, then the others in the order of their activation. */
  active: Actor[] = [];
  /** The last to be deactivated comes last. */
  inactive: Actor[] = [];
  frame = 0;
  /** The buttons held in this frame, with the Game Boy's bits. */
  pad = 0;
  /** The menu item picked for this frame, or 0. */
  pick = 0;
  /** How many of `options.autoChoices` are used up. */
  choicesMade = 0;
  /** In this frame: scene changes and uses of a save slot. */
  slowCalls = 0;
  /** Of the instruction that ran last. */
  lastPc = 0;

  constructor(program: Program, options: StartOptions, host: Host) {
    this.program = program;
    this.options = options;
    this.host = host;
    const data = new DataView(this.memory.buffer);
    this.ram = viewAt(RAM, data, FIELDS_OFFSET);
    this.player = this.ram.actors[0];
    this.threads = new Threads(data);
    this.words = this.threads.words;
    this.sound = new Sound(() => this.program);
  }

  get rom(): Rom {
    return this.program.rom;
  }

  /** The one whose instruction is running. */
  get thread(): Thread {
    return this.threads.current!;
  }

  get line(): SourceLine | undefined {
    const site = this.program.code.siteAround(this.lastPc);
    return site && { file: site.file, line: site.line };
  }

  get sceneType(): string | undefined {
    return this.program.sceneTypes[this.ram.sceneType];
  }

  /** The user gave choices to make, so waits for a button pass by themselves. */
  get goesOnAlone(): boolean {
    return (this.options.autoChoices?.length ?? 0) > 0;
  }

  /** The item of a menu that was picked without the buttons, or 0. */
  takePick(count: number): number {
    const picked = this.pick || (this.goesOnAlone ? (this.options.autoChoices![this.choicesMade++] ?? 1) : 0);
    this.pick = 0;
    if (picked > count) this.warn(`there is no choice ${picked}, so the last of ${count} is taken`);
    return Math.min(picked, count);
  }

  /** The hardware's fast counter, which games use as a source of chance. Here it follows from the seed and the frame. */
  readDivider(): number {
    const mixed = Math.imul(this.options.seed + 1, 0x9e3779b1) ^ Math.imul(this.frame, 0x85ebca6b);
    this.ram.divider = this.ram.divider * 5 + (mixed >>> 24);
    return this.ram.divider;
  }

  /** About the running instruction. */
  warn(text: string, origin: LogMessage['origin'] = 'engine'): void {
    const at = this.line;
    this.host.log({ origin, level: 'warning', text: at ? `${text} (${describeLine(at)})` : text, at });
  }
}
