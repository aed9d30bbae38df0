const fs = require('node:fs/promises');
const path = require('node:path');

class Output {
  constructor(root) {
    this.root = root;
    this.written = [];
  }

  async write(name, content) {
    const target = path.join(this.root, name);
    await fs.mkdir(path.dirname(target), { recursive: true });
    await fs.writeFile(target, content);
    this.written.push(name);
  }

  async remove() {
    await fs.rm(this.root, { recursive: true });
  }
}

module.exports = Output;
