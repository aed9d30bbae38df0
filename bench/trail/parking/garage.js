const { EventEmitter } = require('node:events');

class Garage extends EventEmitter {
  constructor(levels) {
    super();
    this.tickets = new Map();
    this.bays = levels.flatMap((level) =>
      level.bays.map((size, i) => ({ id: level.name + i, size, plate: null })),
    );
  }

  findBay(size) {
    return this.bays.find((bay) => bay.size === size && bay.plate === null);
  }

  enter(vehicle, at) {
    const bay = this.findBay(vehicle.size);
    if (!bay) {
      this.emit('full', vehicle);
      return null;
    }
    bay.plate = vehicle.plate;
    const ticket = { vehicle, bay, enteredAt: new Date(at) };
    this.tickets.set(vehicle.plate, ticket);
    return ticket;
  }

  leave(plate, at) {
    const ticket = this.tickets.get(plate);
    ticket.bay.plate = null;
    this.tickets.delete(plate);
    const minutes = (Date.parse(at) - ticket.enteredAt.getTime()) / 60000;
    this.emit('left', { vehicle: ticket.vehicle, minutes });
  }
}

module.exports = { Garage };
