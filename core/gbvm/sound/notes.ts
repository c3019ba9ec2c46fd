/** The tuning that both song formats assume: six octaves from 65.4 Hz, a period being 2048 - 131072 / Hz. */

/** Songs slide by whole periods, so the formats' own rounding is kept. */
// prettier-ignore
const PERIODS = [
    44,  156,  262,  363,  457,  547,  631,  710,  786,  854,  923,  986,
  1046, 1102, 1155, 1205, 1253, 1297, 1339, 1379, 1417, 1452, 1486, 1517,
  1546, 1575, 1602, 1627, 1650, 1673, 1694, 1714, 1732, 1750, 1767, 1783,
  1798, 1812, 1825, 1837, 1849, 1860, 1871, 1881, 1890, 1899, 1907, 1915,
  1923, 1930, 1936, 1943, 1949, 1954, 1959, 1964, 1969, 1974, 1978, 1982,
  1985, 1988, 1992, 1995, 1998, 2001, 2004, 2006, 2009, 2011, 2013, 2015,
];

export const NOTE_COUNT = PERIODS.length;
export const PATTERN_ROWS = 64;

/** Beyond the ends, where the original drivers read stray bytes, the nearest note plays. */
export function periodOf(note: number): number {
  return PERIODS[Math.max(0, Math.min(NOTE_COUNT - 1, note))];
}

export function swapNibbles(byte: number): number {
  return ((byte << 4) | (byte >> 4)) & 0xff;
}
