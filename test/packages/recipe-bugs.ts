/** A replacement in a recipe's code under test, and what it makes a test of that recipe say. */
export interface Bug {
  from: string;
  to: string;
  /** Part of each failure's message, by the name of the test. */
  failures: Record<string, string | RegExp>;
}

const bug = (from: string, to: string, failures: Bug['failures']): Bug => ({ from, to, failures });

/** By page. A page's bugs are put into one copy of it together, and must fail all of its tests. */
export const BUGS: Record<string, Bug[]> = {
  nest: [
    bug('await this.users.add(email.toLowerCase())', 'await this.users.add(email).catch(() => 0)', {
      'stores and welcomes a new member':
        'email: expected "jane@example.com", received "Jane@example.com"',
      'sends no mail if the member cannot be stored':
        'send("jane@example.com", "Welcome, member 0") was not expected',
    }),
    bug('context.switchToHttp().getRequest', 'context.switchToWs().getClient', {
      'turns a reader away': 'switchToWs() was not expected',
    }),
  ],
  express: [
    bug('status(404)', 'status(400)', {
      'answers 404 for an unknown user': 'code: expected 404, received 400',
    }),
    bug('res.json({ name })', 'res.status(500).json({ name })', {
      'shows a user': /status\(.*never/,
    }),
    bug('next();', 'next(token);', {
      'keeps the token and goes on': '("Bearer abc") was not expected',
    }),
    bug("next(new Error('Sign in first'))", 'next()', {
      'passes an error on without a token': /\(\) was not expected[^]*Sign in first/,
    }),
  ],
  prisma: [
    bug('findUnique({ where: { id } })', 'findUnique({ where: { id: id + 1 } })', {
      'greets a user by name': 'args.where.id: expected 7, received 8',
    }),
    bug('posts: true', 'posts: { take: 1 }', {
      "lists a user's titles": 'args.include.posts: expected true, received { take: 1 }',
    }),
    bug('tx.user.delete', 'prisma.user.delete', {
      'removes the posts and then the user, in one transaction': /user\.delete\(.*was not expected/,
    }),
  ],
  aws: [
    bug('${name}.txt', '${name}.md', {
      'reads a note': 'input.Key: expected "tea.txt", received "tea.md"',
    }),
    bug('error instanceof NoSuchKey', 'error instanceof RangeError', {
      'takes a missing key for no note': 'No such key',
    }),
    bug("Bucket: 'notes', Key: event.key", "Bucket: 'photos', Key: event.key", {
      'deletes the object': 'input.Bucket: expected "notes", received "photos"',
    }),
  ],
  react: [
    bug('nameOf(id).then', 'nameOf(id + 1).then', {
      'shows the name': 'id: expected 7, received 8',
      'says so when the request fails': 'id: expected 7, received 8',
    }),
    bug('words.trim()', 'words', {
      'searches for the trimmed words': 'words: expected "green tea", received "green tea "',
    }),
  ],
  modules: [
    bug('new Connection(defaultUrl())', "new Connection(defaultUrl() + '/old')", {
      'counts the users': 'url: expected "test", received "test/old"',
      'counts the users under Vitest': 'url: expected "test", received "test/old"',
    }),
    bug("Flags.isOn('SALE')", "Flags.isOn('SALES')", {
      'halves the price in a sale': 'expected "SALE", received "SALES"',
    }),
    bug('T-${newId()}', 'T-${newId() && newId()}', {
      'gives a ticket a new id': /wanted once, called once/,
    }),
  ],
  time: [
    bug('const start = clock.now();\n  work();', 'work();\n  const start = clock.now();', {
      'measures the work': 'was called out of order',
    }),
    bug('Date.now() >=', 'Date.now() >', { 'expires on the dot': 'Received: false' }),
    bug('resolve, 2000', 'resolve, 4000', { 'gives up on a slow answer': 'Received: 1.2' }),
  ],
  events: [
    bug('degrees > 90', 'degrees > 95', {
      'raises the alarm above 90 degrees':
        '("Too hot: 91") was expected once, but was never called',
      'hears a real emitter behind the mock':
        '("Too hot: 95") was expected once, but was never called',
    }),
    bug('model.stream(prompt)', 'model.stream(text)', {
      'keeps what came before the stream broke': 'prompt: expected "Tea?", received ""',
    }),
    bug('files.write(`${name}.gz`)', 'files.write(name)', {
      'writes a compressed copy': 'name: expected "notes.gz", received "notes"',
    }),
    bug('...(await drain(queue))', '', { 'takes what has arrived each time': '"jam", null' }),
  ],
  background: [
    bug('mailer.send(receipt)', 'mailer.send(receipt.toUpperCase())', {
      'mails the receipt after it has answered': 'text: expected "Receipt 7", received "RECEIPT 7"',
    }),
    bug('running ??=', 'running =', {
      'starts no second pull while one runs': /pull\(\)[^]*wanted once, called once/,
    }),
    bug('++beat', 'beat++', { 'numbers its beats': 'beat: expected 1, received 0' }),
  ],
};
