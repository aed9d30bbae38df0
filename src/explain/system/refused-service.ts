/** The service that a refused connection was meant for. */
import { advising } from './advice';

/** Each with its usual port and the packages that talk to it. */
const SERVICES: readonly (readonly [name: string, port: string, clients?: RegExp])[] = [
  ['PostgreSQL', '5432', /^(?:pg|pg-pool|postgres)$/],
  ['MySQL', '3306', /^mysql2?$/],
  ['Redis', '6379', /^(?:ioredis|redis|@redis\/client)$/],
  ['MongoDB', '27017', /^mongodb$/],
  ['SQL Server', '1433', /^tedious$/],
  ['RabbitMQ', '5672'],
  ['Kafka', '9092', /^kafkajs$/],
  ['Elasticsearch', '9200'],
  ['Memcached', '11211'],
  ['Ollama', '11434'],
];

export const refusedService = advising('refused-service', ({ trace, properties }) => {
  const packages = trace.map(({ packageName }) => packageName ?? '');
  const [asked] = SERVICES.find(([, , clients]) => packages.some((name) => clients?.test(name))) ?? [];
  if (asked) return `start ${asked}, or correct the host and port.`;
  const [usual] = SERVICES.find(([, port]) => port === String(properties.port)) ?? [];
  return usual && `that is the usual port of ${usual}. Start it, or correct the host and port.`;
});
