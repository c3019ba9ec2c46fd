export interface KeyEvent {
  readonly kind: 'key';
  /**
   * As bindings spell it: the character typed (`a`, `A`, `?`) or one of `NAMED_KEYS`, after any of `ctrl+`, `alt+`
   * and `shift+` in that order. A character carries its own shift.
   */
  readonly name: string;
  /** The key without modifiers, the same from its press to its release. */
  readonly code: string;
  /** What it types, if anything. */
  readonly text?: string;
  /** A terminal without key-up events sends only `press`, also for repeats. */
  readonly phase: 'press' | 'repeat' | 'release';
}

export interface MouseEvent {
  readonly kind: 'mouse';
  readonly action: 'down' | 'up' | 'move' | 'wheel-up' | 'wheel-down';
  /** With `move`, the button that drags. */
  readonly button?: 'left' | 'middle' | 'right';
  /** In cells, from 0. */
  readonly x: number;
  readonly y: number;
}

export interface PasteEvent {
  readonly kind: 'paste';
  readonly text: string;
}

export interface FocusEvent {
  readonly kind: 'focus';
  readonly hasFocus: boolean;
}

export type UserEvent = KeyEvent | MouseEvent | PasteEvent | FocusEvent;

/** The terminal's answer to a query: the sequence without its leading escape and its string terminator. */
export interface Reply {
  readonly kind: 'reply';
  readonly body: string;
}
