/** A method that Day.js has only once a plugin is loaded. */
import type { Node } from '@babel/types';
import { importsOf } from '../../syntax/modules';
import { closest, endOf, isCall, isMember, isName, keyOf, parentOf, unwrapped } from '../../syntax/nodes';
import { bindingOf, lookUp, writesTo } from '../../syntax/scopes';
import { faultOf } from '../code/fault';
import { fixesAt } from '../code/node-fixes';
import type { Explainer } from '../explainer';
import { walkOf } from '../trail/walk';

const ON_DATES: Record<string, string> = {
  relativeTime: 'fromNow from toNow to',
  utc: 'utc local isUTC',
  timezone: 'tz',
  isBetween: 'isBetween',
  isSameOrAfter: 'isSameOrAfter',
  isSameOrBefore: 'isSameOrBefore',
  isToday: 'isToday',
  isTomorrow: 'isTomorrow',
  isYesterday: 'isYesterday',
  isLeapYear: 'isLeapYear',
  weekOfYear: 'week',
  isoWeek: 'isoWeek isoWeekday isoWeekYear',
  weekday: 'weekday',
  dayOfYear: 'dayOfYear',
  quarterOfYear: 'quarter',
  calendar: 'calendar',
};
const ON_DAYJS: Record<string, string> = {
  utc: 'utc',
  timezone: 'tz',
  duration: 'duration isDuration',
  minMax: 'min max',
  updateLocale: 'updateLocale',
};
const GIVES_DATE = /^(?:add|subtract|startOf|endOf|clone|utc|tz)$/;

export const dayjsPlugin: Explainer = {
  name: 'dayjs-plugin',
  explain(parsed, surroundings) {
    const fault = faultOf(walkOf(parsed, surroundings));
    const member = fault && unwrapped(fault.node);
    const loaded = fault && importsOf(fault.place.tree).find(({ specifier }) => specifier === 'dayjs');
    if (!loaded || loaded.kind === 'dynamic' || !isMember(member)) return undefined;
    const owner = unwrapped(member.object);
    const table = isName(owner, 'dayjs') ? ON_DAYJS : isDate(owner, true) && ON_DATES;
    const key = keyOf(member) ?? '';
    const plugin = table && Object.keys(table).find((name) => table[name]!.split(' ').includes(key));
    if (!plugin) return undefined;
    const plugins = plugin === 'timezone' ? ['utc', plugin] : [plugin];
    const isStatic = loaded.kind === 'static';
    const lines = plugins.map((name) =>
      isStatic
        ? `import ${name} from 'dayjs/plugin/${name}.js'; dayjs.extend(${name});`
        : `dayjs.extend(require('dayjs/plugin/${name}'));`,
    );
    const at = endOf(closest(loaded.node, ({ type }) => type.endsWith('Declaration')) ?? loaded.node);
    const isFree = !isStatic || plugins.every((name) => !lookUp(name, loaded.node));
    return {
      hints: [`${key}() comes with the ${plugin} plugin of Day.js. Load it first: ${lines.join(' ')}`],
      ...(isFree && {
        fixes: fixesAt(member, `Load the ${plugin} plugin`, {
          start: at,
          text: `\n${lines.join(' ').replaceAll('; ', ';\n')}`,
        }),
      }),
    };
  },
};

/** `dayjs(x)`, `dayjs(x).add(1, 'day')`, or a variable that is given one. */
function isDate(node: Node, followsName: boolean): boolean {
  if (node.type === 'Identifier') {
    const binding = followsName ? bindingOf(node) : undefined;
    const declarator = binding && writesTo(binding).length === 0 ? parentOf(binding.identifier) : undefined;
    return (
      declarator?.type === 'VariableDeclarator' &&
      !!declarator.init &&
      isDate(unwrapped(declarator.init), false)
    );
  }
  const callee = isCall(node) ? unwrapped(node.callee) : undefined;
  if (!isMember(callee)) return isName(callee, 'dayjs');
  const owner = unwrapped(callee.object);
  return GIVES_DATE.test(keyOf(callee) ?? '') && (isName(owner, 'dayjs') || isDate(owner, followsName));
}
