class Till {
  constructor(rates) {
    this.rates = rates;
    this.receipts = [];
    this.charge = this.charge.bind(this);
  }

  fee(size, minutes) {
    if (minutes <= this.rates.graceMinutes) {
      return 0;
    }
    const tariff = this.rates.tariffs[size];
    return Math.min(tariff.cap, Math.ceil(minutes / 60) * tariff.hourly);
  }

  charge(stay) {
    const cents = this.fee(stay.vehicle.size, stay.minutes);
    this.receipts.push({ plate: stay.vehicle.plate, cents });
  }

  total() {
    return this.receipts.reduce((sum, receipt) => sum + receipt.cents, 0);
  }

  summary() {
    const money = new Intl.NumberFormat('en', { style: 'currency', currency: this.rates.currency });
    return this.receipts.map((receipt) => `${receipt.plate.padEnd(8)} ${money.format(receipt.cents / 100)}`);
  }
}

module.exports = Till;
