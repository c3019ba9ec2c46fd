export interface TypedValue {
  readonly type: { readonly name: string };
  readonly value: number | bigint | string;
}
