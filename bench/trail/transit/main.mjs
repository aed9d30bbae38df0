import assert from 'node:assert/strict';
import { render } from './itinerary.mjs';
import { Network } from './network.mjs';
import { plan } from './planner.mjs';

const network = await Network.load(new URL('./network.json', import.meta.url));
const route = plan(network, 'Harbour', 'Campus');
const rows = render(route, network.fareFor(route.hops.length));

assert.deepEqual(rows, ['Red: Harbour to Central', 'Blue: Central to Campus', '10 min, 2.60']);

const back = plan(network, 'Campus', 'Harbour');
assert.equal(back.minutes, route.minutes);

console.log('OK');
