import { indexed } from './colour.js';

/** Palette entries, because blessed knows no others. Each pair keeps its contrast at sixteen colours. */
export const THEME = {
  panel: indexed(234),
  bar: indexed(236),
  text: indexed(252),
  bright: indexed(231),
  dim: indexed(245),
  border: indexed(244),
  accent: indexed(214),
  key: indexed(117),
  good: indexed(114),
  warning: indexed(221),
  error: indexed(203),
  onAccent: indexed(16),
} as const;
