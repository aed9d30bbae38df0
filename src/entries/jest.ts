/** Jest's Node environment with our reports, and `withStyledError()` for any other. */
import { nodeEnvironment, withStyledError, type EnvironmentClass } from '../hosts/runners/jest';

const Environment: EnvironmentClass & { withStyledError: typeof withStyledError } = Object.assign(
  withStyledError(nodeEnvironment()),
  { withStyledError },
);

export = Environment;
