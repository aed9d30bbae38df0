class Cart {
  items = [];

  add(name, cents, count = 1) {
    if (count < 1) throw new RangeError(`cannot add ${count} of ${name}`);
    this.items.push({ name, cents, count });
    return this;
  }

  total() {
    return this.items.reduce((sum, { cents, count }) => sum + cents * count, 0);
  }

  async checkOut() {
    await new Promise(setImmediate);
    if (this.items.length === 0) throw new Error('the cart is empty');
    return JSON.stringify({ items: this.items, total: this.total() });
  }
}

exports.Cart = Cart;
