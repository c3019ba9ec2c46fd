/** Parts of the docs that come from tables in the code. `npm run docs` writes them; the tests check that they are current. */
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';

export function markdownTable(headings, rows) {
  const line = (cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [line(headings), line(headings.map(() => '---')), ...rows.map(line)].join('\n');
}

/** `markdown` belongs between the page's `<!-- generated -->` and `<!-- /generated -->`. */
export async function expectGenerated(t, page, markdown) {
  const path = fileURLToPath(new URL(`../../docs/${page}`, import.meta.url));
  const actual = readFileSync(path, 'utf8');
  const [, before, after] = /^(.*<!-- generated -->).*(<!-- \/generated -->.*)$/s.exec(actual);
  const options = { ...(await resolveConfig(path)), filepath: path };
  const expected = await format(`${before}\n\n${markdown}\n\n${after}`, options);
  if (process.env.UPDATE_DOCS) writeFileSync(path, expected);
  t.is(readFileSync(path, 'utf8'), expected, `docs/${page} is out of date; run 'npm run docs'`);
}
