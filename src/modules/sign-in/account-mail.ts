import { Injectable } from '@nestjs/common';
import type { User } from '../identity/index.js';
import type { PasswordLink } from './password-links.js';

@Injectable()
export class AccountMail {
  readonly canSend: boolean = false;

  send(kind: 'invitation' | 'reset', user: User, link: PasswordLink): Promise<void> {
    return Promise.reject(new Error(`No mail server is set for the ${kind} of ${user.email}, due ${link.expiresAt}.`));
  }
}
