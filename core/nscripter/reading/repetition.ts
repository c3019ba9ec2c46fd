import { digestOf } from '../../play/digest.js';
import type { Engine } from '../engine.js';

/** Default picks at one place, however the variables differ, after which an unattended run gives up. */
const MOST_VISITS = 100;
const REMEMBERED_VISITS = 2000;

/** Real games return to their title for ever, so an unattended run ends where it could only repeat itself. */
export function endsIfRepeating(engine: Engine, place: string): boolean {
  const { sitting, variables, flow, records } = engine;
  if (sitting.autoChoices?.length !== 0) return false;
  const seen = engine.program.usesLogs ? [records.labels.size, records.pictures.size] : [];
  const facts = [
    variables.pack('local'),
    variables.pack('global'),
    flow.calls.map(({ from }) => from),
    sitting.random,
    seen,
  ];
  const situation = `${place} ${digestOf([new TextEncoder().encode(JSON.stringify(facts))])}`;
  const visits = new Map(sitting.autoVisits);
  const isRepeating = visits.has(situation) || (sitting.wait?.kind !== 'options' && visits.get(place) === MOST_VISITS);
  visits.set(situation, 1).set(place, (visits.get(place) ?? 0) + 1);
  sitting.autoVisits = [...visits].slice(-REMEMBERED_VISITS);
  if (!isRepeating) return false;
  engine.end();
  engine.log(
    'halfblock',
    'info',
    'the story has come round to where it was before, so the run ends; --choose takes other routes',
  );
  return true;
}
