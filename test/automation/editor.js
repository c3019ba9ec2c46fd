import { PassThrough } from 'node:stream';
import { DebugClient } from '@vscode/debugadapter-testsupport';
import { Adapter } from '#adapters/dap/adapter.js';
import { HALFBLOCK } from '../helpers/command.js';

const PATIENCE = 90_000;

/** The protocol's test client, with shorthands. */
export class Editor extends DebugClient {
  output = '';

  constructor(env) {
    super(process.execPath, HALFBLOCK, 'halfblock', { env: { ...process.env, ...env } });
    this.defaultTimeout = PATIENCE;
    this.on('output', ({ body }) => (this.output += body.output));
  }

  /** With an adapter in this process. */
  static inProcess(t) {
    const [requests, answers] = [new PassThrough(), new PassThrough()];
    const adapter = new Adapter(requests, answers);
    const editor = new Editor();
    editor.connect(answers, requests);
    t.teardown(() => {
      requests.end();
      return adapter.finished;
    });
    return editor;
  }

  /** Unlike `waitForEvent`, it leaves no timer behind. */
  next(event) {
    return new Promise((resolve) => this.once(event, ({ body }) => resolve(body)));
  }

  async ask(command, args) {
    return (await this.send(command, args)).body;
  }

  async begin(command, args, abilities = {}) {
    await this.initializeRequest({ adapterID: 'halfblock', pathFormat: 'path', ...abilities });
    await Promise.all([this.next('initialized'), this.send(command, args)]);
  }

  /** Sends a request that moves the game, and gives the stop that follows with its stack. */
  async move(command, args = { threadId: 1 }) {
    const [stop] = await Promise.all([this.next('stopped'), this.send(command, args)]);
    const { stackFrames } = await this.ask('stackTrace', { threadId: stop.threadId });
    return { ...stop, line: stackFrames[0]?.line, frames: stackFrames };
  }

  async value(expression, frameId) {
    return (await this.ask('evaluate', { expression, frameId })).result;
  }

  async scope(frameId, name) {
    const { scopes } = await this.ask('scopes', { frameId });
    const { variablesReference } = scopes.find((scope) => scope.name === name);
    const { variables } = await this.ask('variables', { variablesReference });
    return { variablesReference, variables: Object.fromEntries(variables.map((one) => [one.name, one])) };
  }
}
