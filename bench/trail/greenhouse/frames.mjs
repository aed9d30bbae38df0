import { Transform } from 'node:stream';

const FRAME_SIZE = 7;

export function encode({ sensor, seconds, celsius }) {
  const frame = Buffer.alloc(FRAME_SIZE);
  frame.writeUInt8(sensor, 0);
  frame.writeUInt32BE(seconds, 1);
  frame.writeInt16BE(Math.round(celsius * 10), 5);
  return frame;
}

function decode(frame) {
  return {
    sensor: frame.readUInt8(0),
    at: new Date(frame.readUInt32BE(1) * 1000),
    celsius: frame.readInt16BE(5) / 10,
  };
}

export class FrameDecoder extends Transform {
  constructor() {
    super({ readableObjectMode: true });
    this.pending = Buffer.alloc(0);
  }

  _transform(chunk, _encoding, done) {
    this.pending = Buffer.concat([this.pending, chunk]);
    while (this.pending.length >= FRAME_SIZE) {
      this.push(decode(this.pending.subarray(0, FRAME_SIZE)));
      this.pending = this.pending.subarray(FRAME_SIZE);
    }
    done();
  }
}
