/** Every speed that has a key, with the handbook's key for it on the numeric keypad. */
export const SPEEDS: readonly (readonly [speed: number, key: string])[] = [
  [0.01, 'ctrl+kp6'],
  [0.05, 'kp6'],
  [0.2, 'kp5'],
  [0.5, 'ctrl+kp5'],
  [1, 'kp1'],
  [2, 'ctrl+kp2'],
  [3, 'kp2'],
  [5, 'kp3'],
  [10, 'kp4'],
  [Infinity, 'kp7'],
];

export function speedLabel(speed: number): string {
  return speed === Infinity ? 'unlimited' : `${speed}x`;
}

/** The next of `SPEEDS` in a direction, or the same at the end. */
export function nextSpeed(speed: number, step: 1 | -1): number {
  const speeds = SPEEDS.map(([each]) => each);
  return (step > 0 ? speeds.find((each) => each > speed) : speeds.findLast((each) => each < speed)) ?? speed;
}
