const assert = require('node:assert');
const { Garage } = require('./garage');
const Till = require('./till');
const rates = require('./rates.json');

const arrivals = [
  { plate: 'KL-204', size: 'car' },
  { plate: 'VN-771', size: 'van' },
  { plate: 'VN-802', size: 'van' },
];

function main() {
  const garage = new Garage(rates.levels);
  const till = new Till(rates);
  const turnedAway = [];
  garage.on('left', till.charge);
  garage.on('full', (vehicle) => turnedAway.push(vehicle.plate));

  for (const vehicle of arrivals) {
    garage.enter(vehicle, '2024-05-02T08:00:00Z');
  }
  garage.leave('KL-204', '2024-05-02T10:30:00Z');
  garage.leave('VN-771', '2024-05-02T20:00:00Z');

  assert.strictEqual(till.summary().length, 2);
  assert.strictEqual(till.total(), 3750);
  assert.deepStrictEqual(turnedAway, ['VN-802']);
  console.log('OK');
}

main();
