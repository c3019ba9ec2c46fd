/** One end of a stream of the Debug Adapter Protocol. */
import type { Readable, Writable } from 'node:stream';
import { DebugSession, Event, Response } from '@vscode/debugadapter';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { CompileError, isError, renderDiagnostic } from '../../core/machine/diagnostics.js';
import { InputError, messageOf } from '../../core/machine/errors.js';
import { inertText } from '../../core/machine/inert-text.js';

/** By the requests' names. Each gives its response's body or a promise of it, or throws an `InputError`. */
export type Handlers = Readonly<Record<string, (args: never) => unknown>>;

export class Connection extends DebugSession {
  onMessage: (message: DebugProtocol.ProtocolMessage) => void = () => {};
  /** Resolves when the other end has gone, or has sent something that is not the protocol. */
  readonly closed: Promise<void>;
  readonly #output: Writable;

  constructor(input: Readable, output: Writable) {
    super();
    this.#output = output;
    // Otherwise the library ends the process along with the connection.
    this.setRunAsServer(true);
    this.closed = new Promise((resolve) => {
      this.on('close', () => resolve()).on('error', () => resolve());
      input.on('end', resolve);
    });
    this.start(input, output);
  }

  /** The other end is not keeping up with what is sent. */
  get isCongested(): boolean {
    return this.#output.writableNeedDrain;
  }

  whenDrained(action: () => void): void {
    this.#output.once('drain', action);
  }

  override handleMessage(message: DebugProtocol.ProtocolMessage): void {
    if (message.type === 'response') super.handleMessage(message);
    this.onMessage(message);
  }

  notify(event: string, body?: object): void {
    this.sendEvent(new Event(event, body));
  }

  /** A line in the editor's console. */
  say(text: string, category: 'console' | 'stderr' = 'console'): void {
    this.notify('output', { category, output: `${inertLines(text)}\n` });
  }

  /** Sends a message that came from another connection. */
  pass(message: DebugProtocol.ProtocolMessage): void {
    if (message.type === 'event') this.sendEvent(message as DebugProtocol.Event);
    else if (message.type === 'response') this.sendResponse({ ...(message as DebugProtocol.Response), seq: 0 });
    else {
      // The library would number a request anew, and its response must bear the first number.
      const json = JSON.stringify(message);
      this.#output.write(`Content-Length: ${Buffer.byteLength(json)}\r\n\r\n${json}`);
    }
  }

  /** Whatever goes wrong becomes the response, since a game that is being played must outlive a bad request. */
  async answer(request: DebugProtocol.Request, handlers: Handlers): Promise<void> {
    const response: DebugProtocol.Response = new Response(request);
    try {
      const { command } = request;
      if (!Object.hasOwn(handlers, command)) throw new InputError(`the request '${command}' is not supported here`);
      response.body = await handlers[command]((request.arguments ?? {}) as never);
    } catch (error) {
      response.success = false;
      response.message = describeError(error, request.command);
      const showUser = request.command === 'launch' || request.command === 'attach';
      // As a variable, since braces in the format itself would be read as placeholders.
      response.body = { error: { id: 1, format: '{_text}', variables: { _text: response.message }, showUser } };
    }
    this.sendResponse(response);
  }
}

function describeError(error: unknown, command: string): string {
  if (error instanceof CompileError) {
    return error.diagnostics
      .filter(isError)
      .map((diagnostic) => renderDiagnostic(diagnostic))
      .join('\n');
  }
  return inertLines(error instanceof InputError ? error.message : `cannot answer '${command}': ${messageOf(error)}`);
}

function inertLines(text: string): string {
  return text.split('\n').map(inertText).join('\n');
}
