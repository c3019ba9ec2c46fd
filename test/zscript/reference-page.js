/** Makes a section of docs/zscript-api.md from a module of the API and its `///` comments. */
import { parseModule } from '#core/zscript/lang/compiler.js';

const code = (text) => `\`${text}\``;
const isShown = (node) => !node.modifiers?.words.has('hidden') || node.at.key === 'globals';

/** Where the declaration that holds a token begins. */
function startOf({ file: { text }, start }) {
  let at = start;
  while (!';{}\n'.includes(text[at - 1])) at--;
  return at;
}

function commentOf({ at }) {
  const above = at.file.text.slice(0, startOf(at)).split('\n');
  if (above.pop() !== '') return '';
  const lines = above.slice(above.findLastIndex((line) => !line.trim().startsWith('///')) + 1);
  return lines.map((line) => line.trim().slice(3).trim()).join(' ');
}

function headingOf(node) {
  const { text } = node.at.file;
  const end = node.headingEnd ?? text.indexOf(';', node.at.start);
  const words = text.slice(startOf(node.at), end).replace(/\b(?:native|pure|intrinsic) /g, '');
  return words.replace(/\s+/g, ' ').trim();
}

function entryOf(node) {
  const { kind, binding, body, modifiers } = node;
  if (kind === 'enum')
    return `- ${code(`enum ${node.at.text}`)}: ${node.items
      .map(({ at }) => at.text)
      .join(', ')
      .replaceAll('_', '\\_')}`;
  const hasCode = body || binding !== undefined || ['intrinsic', 'abstract'].some((word) => modifiers?.words.has(word));
  const notes = [commentOf(node), kind === 'method' && !hasCode ? '**Aborts.**' : ''].filter(Boolean);
  return `- ${code(headingOf(node))}${notes.length > 0 ? `: ${notes.join(' ')}` : ''}`;
}

function entriesOf(nodes) {
  const shown = nodes.filter(isShown);
  const named = (label, kind, nameOf) => {
    const names = shown.filter((node) => node.kind === kind).map((node) => code(nameOf(node)));
    return names.length > 0 ? [`- ${label}: ${names.join(', ')}`] : [];
  };
  const declarations = shown.filter(({ kind }) => ['method', 'field', 'constant', 'enum'].includes(kind));
  // Fields that are declared together give one entry.
  const entries = new Set(declarations.map(entryOf));
  return [
    ...entries,
    ...named('Flags', 'flag', ({ at }) => at.text),
    ...named('Properties', 'property', ({ name }) => name),
  ].join('\n');
}

function typeSection(node) {
  const { at, kind, parent, modifiers, members } = node;
  const scope = ['play', 'ui'].filter((word) => modifiers.words.has(word)).map((word) => ` (${word})`);
  const title =
    at.key === 'globals' ? 'Globals' : `${kind} ${at.text}${parent ? ` : ${parent.text}` : ''}${scope.join('')}`;
  const parts = [commentOf(node), entriesOf(members)].filter(Boolean);
  return parts.length > 0 || !node.isExtension ? [`### ${title}`, ...parts] : [];
}

export function referenceOf(module) {
  const definitions = parseModule(module).definitions.filter(isShown);
  const types = definitions.filter(({ members }) => members);
  const parts = [entriesOf(definitions.filter(({ members }) => !members)), ...types.flatMap(typeSection)].filter(
    Boolean,
  );
  return parts.length > 0 ? [`## ${module.title}`, ...parts].join('\n\n') : '';
}
