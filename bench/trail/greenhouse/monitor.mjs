import { EventEmitter } from 'node:events';

export class Monitor extends EventEmitter {
  constructor({ sensors, zones }) {
    super();
    this.zones = zones;
    this.zoneOf = new Map(sensors.map((sensor) => [sensor.id, sensor.zone]));
  }

  accept(reading) {
    const zone = this.zoneOf.get(reading.sensor);
    const { min, max } = this.zones[zone].limits;
    if (reading.celsius < min || reading.celsius > max) {
      this.emit('alert', { zone, reading });
    }
  }
}

export class AlertLog {
  lines = [];

  add({ zone, reading }) {
    this.lines.push(`${reading.at.toISOString()} ${zone} ${reading.celsius.toFixed(1)}C`);
  }
}
