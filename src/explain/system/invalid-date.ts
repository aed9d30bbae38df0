import { unwrapped } from '../../syntax/nodes';
import { faultOf } from '../code/fault';
import { originsOf } from '../trail/expressions';
import { walkOf } from '../trail/walk';
import { advising } from './advice';

const DAY_FIRST = /^(?:1[3-9]|2\d|3[01])[/.-]\d\d?[/.-]\d{4}\b/;

export const invalidDate = advising('invalid-date', (parsed, surroundings) => {
  const fault = faultOf(walkOf(parsed, surroundings));
  const made = fault && unwrapped(fault.node);
  const given = made?.type === 'NewExpression' && made.arguments.length === 1 ? made.arguments[0] : undefined;
  const values = fault && given ? originsOf(given, fault.place.run).map(({ value }) => value) : [];
  const texts = values.flatMap((value) =>
    value.kind === 'primitive' && typeof value.constant === 'string' ? value.constant : [],
  );
  const unread = texts.filter((text) => Number.isNaN(Date.parse(text)));
  if (unread.length > 0 && unread.every((text) => DAY_FIRST.test(text)))
    return 'Date cannot read a date with the day first. Split the text, and pass new Date(year, month - 1, day).';
  if (unread.length > 0 && unread.every((text) => /^\d{9,}$/.test(text)))
    return 'Date reads a timestamp only as a number, in milliseconds. Convert the text with Number().';
  // The trail says more of a value that is missing.
  if (values.some(({ kind }) => kind === 'undefined') && unread.length === 0) return undefined;
  return 'the date was made from undefined, NaN, a number out of range or a text that Date cannot read. It is only sure to read ISO 8601, such as "2024-12-31".';
});
