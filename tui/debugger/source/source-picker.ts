import { findFile } from '../../../core/debug/places.js';
import type { CodeMap, ScriptFunction } from '../../../core/machine/inspection.js';
import { describeLine } from '../../../core/machine/source.js';
import type { Desk } from '../workbench/pane.js';
import { matching, Picker, type PickerItem } from '../workbench/picker.js';

/** Offers every file and function, and takes `FILE:LINE` too. */
export function sourcePicker(desk: Desk, code: CodeMap): Picker {
  const files = code.files.map((file) => ({
    label: file.name,
    detail: `${file.lines.length} lines`,
    choose: () => desk.openSource({ file, line: 1 }),
  }));
  const all = [...files, ...functionItems(desk, code.functions)];
  const items = (text: string): PickerItem[] => {
    const [, name, line] = /^(.+):(\d+)$/.exec(text) ?? [];
    if (name === undefined) return matching(all, text);
    const at = { file: findFile(code, name), line: Number(line) };
    return [{ label: describeLine(at), choose: () => desk.openSource(at) }];
  };
  return new Picker({ title: 'Open a file or function', items });
}

export function functionPicker(desk: Desk, functions: readonly ScriptFunction[]): Picker {
  const items = functionItems(desk, functions);
  return new Picker({ title: 'Functions in this line', items: (text) => matching(items, text) });
}

function functionItems(desk: Desk, functions: readonly ScriptFunction[]): PickerItem[] {
  return functions.map((at) => ({ label: at.name, detail: describeLine(at), choose: () => desk.openSource(at) }));
}
