/** The explainers of mistakes with the environment, Express, React and other everyday packages. */
import { isBadValue } from '../code/explainers';
import type { LazyExplainer } from '../error-facts';
import { answeredOnce } from '../trail/answers';
import { dayjsPlugin } from './dayjs-plugin';
import { expressBody } from './express-body';
import { expressRoute } from './express-route';
import { headersSent } from './headers-sent';
import { joseKey } from './jose-key';
import { browserGlobal, objectChild, reactInScope } from './react';
import { clientVariable, databasePassword, unsetVariable } from './unset-variable';

const OF_BROWSERS = /^(?:window|document|localStorage|sessionStorage|navigator) is not defined$/;

export const FRAMEWORK_EXPLAINERS: readonly LazyExplainer[] = [
  [isBadValue, () => answeredOnce(unsetVariable)],
  [
    (e) =>
      e.message.includes('environment variable') &&
      !e.surroundings.foreign &&
      e.trace[0]?.origin === 'package',
    () => clientVariable,
  ],
  [(e) => e.message.endsWith('client password must be a string'), () => databasePassword],
  [(e) => e.code === 'ERR_HTTP_HEADERS_SENT', () => answeredOnce(headersSent)],
  [(e) => e.is('TypeError', 'undefined') && isBadValue(e), () => answeredOnce(expressBody)],
  [(e) => e.is('TypeError', 'pathToRegexpError'), () => expressRoute],
  [(e) => e.is('ReferenceError') && OF_BROWSERS.test(e.message), () => browserGlobal],
  [(e) => e.is('ReferenceError', 'React is not defined'), () => answeredOnce(reactInScope)],
  [(e) => e.message.startsWith('Objects are not valid as a React child'), () => answeredOnce(objectChild)],
  [(e) => e.is('TypeError', ' is not a function'), () => answeredOnce(dayjsPlugin)],
  [(e) => e.is('TypeError', 'algorithm must be one of type'), () => answeredOnce(joseKey)],
];
