import type { Tokens } from './tokens';

export interface User {
  id: number;
  name: string;
}

const ATTEMPTS = 3;

/** A client of a web API that pages, lets tokens expire and is sometimes down. */
export class UsersClient {
  constructor(
    private readonly baseUrl: string,
    private readonly tokens: Tokens,
  ) {}

  async create(name: string): Promise<User> {
    return (await this.send('POST', '/users', { name })) as User;
  }

  async list(): Promise<User[]> {
    const users: User[] = [];
    for (let page = 1; ; page++) {
      const batch = (await this.read(`/users?page=${page}`)) as User[];
      if (batch.length === 0) return users;
      users.push(...batch);
    }
  }

  /** Only reads are retried: a write that lost its connection may have gone through. */
  private async read(path: string): Promise<unknown> {
    for (let attempt = 1; ; attempt++) {
      try {
        return await this.send('GET', path);
      } catch (error) {
        if (attempt === ATTEMPTS) throw error;
      }
    }
  }

  private async send(method: string, path: string, json?: object): Promise<unknown> {
    const request = () =>
      fetch(this.baseUrl + path, {
        method,
        headers: {
          authorization: `Bearer ${this.tokens.current()}`,
          'content-type': 'application/json',
        },
        body: json && JSON.stringify(json),
      });

    let response = await request();
    if (response.status === 401) {
      await this.tokens.refresh();
      response = await request();
    }
    if (!response.ok) throw new Error(`${method} ${path} failed with ${response.status}`);
    return response.json();
  }
}
