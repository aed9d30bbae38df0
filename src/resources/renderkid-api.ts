/** The part of RenderKid that we call. It ships no types. */
export interface RenderKid {
  style(rules: object): unknown;
  style(selector: string, declarations: object): unknown;
  render(input: object | string, withColors?: boolean): string;
}
