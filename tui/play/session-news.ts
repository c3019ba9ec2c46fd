/** Brings what a session reports to a viewer's screen. */
import { describeCall, describeStop, type Stop } from '../../core/debug/stop.js';
import { isError, renderDiagnostic, type Diagnostic } from '../../core/machine/diagnostics.js';
import { describeLine } from '../../core/machine/source.js';
import { textReader } from '../dialogs/reader.js';
import type { Dialog } from '../dialogs/dialog.js';
import type { Viewer } from './viewer.js';

const MOST_CALLS = 12;
const MOST_ERRORS = 20;

/** Returns the function that ends it. */
export function followSession(viewer: Viewer): () => void {
  const { session } = viewer;
  const isShownByMode = (): boolean => viewer.modes.current?.showsOutput ?? false;
  let reloadErrors: Dialog | undefined;
  const subscriptions = [
    session.on('notice', (text) => viewer.notify(text)),
    session.on('stop', (stop) => showStop(viewer, stop)),
    session.on('log', ({ origin, level, text }) => {
      if (origin === 'halfblock' && level !== 'info') viewer.notify(text, 'warning');
    }),
    session.on('print', (text) => {
      if (viewer.may('control') && !isShownByMode() && !session.stop) viewer.notify(text);
    }),
    session.on('failure', (failure) => {
      if (viewer.may('control') && !isShownByMode()) showFailure(viewer, failure);
    }),
    session.on('reload', (diagnostics) => {
      viewer.closeDialog(reloadErrors);
      const errors = diagnostics.filter(isError).slice(0, MOST_ERRORS);
      if (errors.length === 0 || !viewer.may('files')) return;
      const text = errors.map((error) => renderDiagnostic(error, 'name')).join('\n\n');
      reloadErrors = textReader('Not reloaded: the old code goes on', text);
      reloadErrors.letsGameRun = true;
      viewer.openDialog(reloadErrors);
    }),
  ];
  return () => subscriptions.forEach((unsubscribe) => unsubscribe());
}

function showFailure(viewer: Viewer, failure: Diagnostic): void {
  const { at, message } = failure;
  viewer.notify(at ? `${describeLine(at)}: ${message}` : message, 'error');
  if (at && !viewer.session.stop) viewer.openDialog(textReader('The script failed', renderDiagnostic(failure, 'name')));
}

function showStop(viewer: Viewer, stop: Stop): void {
  viewer.loop.wake();
  if (viewer.modes.showStop(stop) || stop.reason === 'pause') return;
  if (stop.reason !== 'fault' && stop.reason !== 'error') return viewer.notify(describeStop(stop).join('; '));
  const text = [stop.message, '', ...stop.stack.slice(0, MOST_CALLS).map(describeCall)].join('\n');
  viewer.openDialog(textReader(stop.reason === 'fault' ? 'The game has faulted' : 'The game reported an error', text));
}
