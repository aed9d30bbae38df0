import { pbkdf2, randomBytes, timingSafeEqual } from 'node:crypto';
import { promisify } from 'node:util';

export interface User {
  email: string;
  role: string;
  salt: Buffer;
  hash: string;
}

const derive = promisify(pbkdf2);

function hashPassword(password: string, salt: Buffer): Promise<Buffer> {
  return derive(password, salt, 1000, 32, 'sha256');
}

export class Users {
  private byEmail = new Map<string, User>();

  async register(email: string, password: string, role: string): Promise<void> {
    const salt = randomBytes(16);
    const hash = (await hashPassword(password, salt)).toString('hex');
    this.byEmail.set(email.toLowerCase(), { email, role, salt, hash });
  }

  async login(email: string, password: string): Promise<User> {
    const user = this.byEmail.get(email.toLowerCase());
    if (!user) throw new Error('Unknown user');
    const stored = Buffer.from(user.hash, 'hex');
    const given = await hashPassword(password, user.salt);
    if (!timingSafeEqual(stored, given)) throw new Error('Wrong password');
    return user;
  }
}
