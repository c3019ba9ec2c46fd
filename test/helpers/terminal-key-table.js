import { keyLabel } from '#tui/keys/key-names.js';

/** The manual's table for some rows of the key table, as the cells of each line. */
export function keyTable(actions) {
  const code = (text) => (text.includes('`') ? `\`\` ${text} \`\`` : `\`${text}\``);
  return actions.map(({ name, keys, summary }) => [keys.map(keyLabel).map(code).join(' '), summary, code(name)]);
}

/** The cells of every table line of a Markdown page. */
export function tableLines(page) {
  const lines = page.split('\n').filter((line) => line.startsWith('| '));
  return lines.map((line) =>
    line
      .slice(1, -1)
      .split(' |')
      .map((cell) => cell.trim()),
  );
}
