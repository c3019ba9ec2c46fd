import { basename, dirname } from 'node:path';
import xmlbuilder from 'xmlbuilder';
import { inertText } from '../../core/machine/inert-text.js';
import type { TestOutcome } from './outcome.js';

/** One suite for each folder of tests. */
export function formatJunit(outcomes: readonly TestOutcome[]): string {
  const root = xmlbuilder.create('testsuites', { encoding: 'UTF-8' }).attribute(totals('halfblock', outcomes));
  for (const folder of new Set(outcomes.map(({ path }) => dirname(path)))) {
    const members = outcomes.filter(({ path }) => dirname(path) === folder);
    const suite = root.element('testsuite', totals(folder, members));
    for (const { path, seconds, failure, warnings } of members) {
      const names = { name: xmlText(basename(path)), classname: xmlText(folder), file: xmlText(path) };
      const test = suite.element('testcase', { ...names, time: seconds.toFixed(3) });
      if (failure?.line !== undefined) test.attribute('line', failure.line);
      if (failure) test.element('failure', { message: xmlText(failure.message) }, xmlLines(failure.details));
      if (warnings.length > 0) test.element('system-err', xmlLines(warnings));
    }
  }
  return `${root.end({ pretty: true })}\n`;
}

function totals(name: string, outcomes: readonly TestOutcome[]): Record<string, string | number> {
  return {
    name: xmlText(name),
    tests: outcomes.length,
    failures: outcomes.filter(({ failure }) => failure).length,
    errors: 0,
    time: outcomes.reduce((total, { seconds }) => total + seconds, 0).toFixed(3),
  };
}

function xmlLines(lines: readonly string[]): string {
  return lines.map(xmlText).join('\n');
}

/** XML cannot hold control codes, halves of surrogate pairs or the two noncharacters. */
function xmlText(text: string): string {
  return inertText(text).replace(/[\p{Surrogate}\ufffe\uffff]/gu, '\ufffd');
}
