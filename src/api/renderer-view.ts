import { renderKid } from '../resources/dependencies';
import type { RenderKid } from '../resources/renderkid-api';
import type { StyleObject } from '../style/style-object';

/**
 * A RenderKid instance that holds a style, as pretty-error's `renderer` does. Rules given to its `style()`
 * go to `append` too, so that they show in the instance's own renderings.
 */
export function rendererFor(style: Record<string, object>, append: (style: StyleObject) => void): RenderKid {
  const renderer = new (renderKid())();
  const addRule = renderer.style.bind(renderer);
  const addDrawable = (rules: object): void => {
    for (const [selector, declarations] of Object.entries(rules) as [string, object][]) {
      for (const [property, value] of /^[\w\s>.,*-]+$/.test(selector) ? Object.entries(declarations) : []) {
        try {
          addRule(selector, { [property]: value as unknown });
        } catch {
          // RenderKid throws on each declaration that it cannot draw.
        }
      }
    }
  };
  addDrawable(style);
  renderer.style = (selector: string | object, declarations?: object): RenderKid => {
    const rules = typeof selector === 'string' ? { [selector]: declarations } : selector;
    append(rules as StyleObject);
    addDrawable(rules);
    return renderer;
  };
  return renderer;
}
