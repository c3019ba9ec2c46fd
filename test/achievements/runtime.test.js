/** Corners that the cases leave out. The expected events are those of rcheevos 12.1.0. */
import test from 'ava';
import { Runtime } from '#core/achievements/runtime/runtime.js';
import { parseTrace } from '#core/achievements/trace.js';
import { eventsOf, readFiles } from './sets.js';

const withTrigger = (trigger) => readFiles({ user: `1.0\nGame\n1:"${trigger}":"A":"": : ::me:5:0:0:0:0:0\n` });
const shown = (text, trace) => eventsOf(readFiles({ rich: `Display:\n${text}\n` }), trace);

test("a sum that opens with two subtractions applies the first term's prefix twice", (t) => {
  t.deepEqual(shown('@Unformatted(B:b0xH0_B:0_M:0) @Number(B:~0xH0_B:0_M:0)', [[[0, 1]]]), [
    '0 presence 166666665 253',
  ]);
});

test('the prior of a float follows its bytes', (t) => {
  const trace = [[[3, 0x3f]], [[3, 0]], [[0, 1]]];
  t.deepEqual(shown('@Float2(M:pfH0*100000)', trace), ['0 presence 0.00', '1 presence 3.05', '2 presence 0.00']);
});

test('a float is no character', (t) => {
  t.deepEqual(shown('<@ASCIIChar(M:0xH0*f1.0)>', [[], [[0, 65]]]), ['0 presence <>', '1 presence <?>']);
});

test('progress stands while paused, is 0 without its MeasuredIf, and starts at 0 after waiting', (t) => {
  const runtime = new Runtime(withTrigger('M:0xH0>=9_Q:0xH1=0_P:0xH2=1'));
  const progressOn = (memory) => {
    runtime.advance((address) => memory[address]);
    return runtime.achievements[0].trigger.progress;
  };
  const frames = [[9, 0, 0], [9, 0, 1], [4, 0, 0], [6, 0, 1], [6, 1, 0], [7, 0, 0]]; // prettier-ignore
  t.deepEqual(frames.map(progressOn), [0, 0, 4, 4, 0, 7]);
});

test('a trace may have comments, and its errors name their place', (t) => {
  t.deepEqual(parseTrace('// by hand\n{"frames": [{"0x10": 1},]}', 't'), [[[16, 1]]]);
  t.throws(() => parseTrace('', 't'), { message: /^t:1: it is empty/ });
  t.throws(() => parseTrace('{"frames":\n[{} {}]}', 't'), { message: /^t:2: expected ','/ });
  t.throws(() => parseTrace('{"frames": [{"1": 256}]}', 't'), { message: /^t: frame 0: the value at 1 is not a byte/ });
});
